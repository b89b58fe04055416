import { newEnforcer, newModelFromString } from 'casbin';
import { rulesOn, THINGS, type Item } from '../workload.ts';
import { expression, type Peer } from './peer.ts';

/** The conditions go into the matcher, which is parsed once. As policy lines they would need `eval`. */
function modelFor(thing: Item): string {
  const matcher = rulesOn(thing)
    .map(({ allows, who }) => `${allows ? '' : '!'}${expression(who, 'r.sub')}`)
    .join(' && ');
  return [
    '[request_definition]\nr = sub',
    '[policy_definition]\np = sub',
    '[policy_effect]\ne = some(where (p.eft == allow))',
    `[matchers]\nm = ${matcher}`,
  ].join('\n');
}

export const casbin: Peer = {
  name: 'casbin, an enforcer for each thing',
  sample: 500,
  async compile() {
    const enforcers = await Promise.all(
      THINGS.map((thing) => newEnforcer(newModelFromString(modelFor(thing)))),
    );
    return (person) => (thing) => enforcers[thing]!.enforceSync(person);
  },
};
