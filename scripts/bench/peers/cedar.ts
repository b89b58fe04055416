import { preparsePolicySet, statefulIsAuthorized } from '@cedar-policy/cedar-wasm/nodejs';
import { rulesOn, THINGS } from '../workload.ts';
import { expression, type Peer } from './peer.ts';

const QUESTION = {
  principal: { type: 'Person', id: 'asker' },
  action: { type: 'Action', id: 'reach' },
  resource: { type: 'Thing', id: 'thing' },
  entities: [],
};

/** Each call copies its input into WebAssembly, so it gets only the fields that its rules name. */
export const cedar: Peer = {
  name: '@cedar-policy/cedar-wasm, a parsed policy set for each thing',
  sample: 25,
  async compile() {
    const asked = THINGS.map((thing, position) => {
      const staticPolicies = rulesOn(thing)
        .map(
          ({ allows, who }) =>
            `${allows ? 'permit' : 'forbid'}(principal, action, resource) when { ${expression(who, 'context')} };`,
        )
        .join('\n');
      const parsed = preparsePolicySet(String(position), { staticPolicies });
      if (parsed.type !== 'success') throw new Error(JSON.stringify(parsed));
      return [...new Set(staticPolicies.match(/(?<=context\.)\w+/g))];
    });
    return (person) => (thing) => {
      const context = Object.fromEntries(asked[thing]!.map((field) => [field, person[field]!]));
      const answer = statefulIsAuthorized({
        ...QUESTION,
        context,
        preparsedPolicySetId: String(thing),
      });
      if (answer.type !== 'success') throw new Error(JSON.stringify(answer));
      return answer.response.decision === 'allow';
    };
  },
};
