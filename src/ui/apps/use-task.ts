import { useEffect, useState } from 'preact/hooks';
import type { Topic } from '../../store/store.ts';
import { runTask } from '../../sync/apps/engine.ts';
import type { TaskInput, TaskName, TaskResult } from '../../sync/apps/engine.ts';
import { store } from '../state.ts';

export function perform<Name extends TaskName>(name: Name, input: TaskInput<Name>) {
  return runTask(store.database.name, name, input);
}

/** The engine's answer, and again whenever one of the topics changes. Both are absent at first. */
export function useTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  topics: Topic[] = [],
): { result?: TaskResult<Name>; error?: unknown } {
  const [state, setState] = useState<{ result?: TaskResult<Name>; error?: unknown }>({});
  useEffect(() => {
    const update = () =>
      void perform(name, input).then(
        (result) => setState({ result }),
        (error: unknown) => setState({ error }),
      );
    update();
    return store.onChange((changed) => changed.some((topic) => topics.includes(topic)) && update());
  }, [JSON.stringify(input)]);
  return state;
}
