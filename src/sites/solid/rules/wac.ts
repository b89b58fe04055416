/** Web Access Control. Readers are named one by one: a group works only if its list is public. */
import { ACL, iris, READERS, valuesOf } from './language.ts';
import type { Audience, Language, Visitor } from './language.ts';

const ANYONE = 'http://xmlns.com/foaf/0.1/Agent';
const AUTHENTICATED = `${ACL}AuthenticatedAgent`;

function readersOf({ option, members = [] }: Audience): string | undefined {
  if (option === 'everyone') return `acl:agentClass <${ANYONE}>`;
  if (option === 'any_webid') return `acl:agentClass <${AUTHENTICATED}>`;
  return members.length > 0 ? `acl:agent ${iris(members)}` : undefined;
}

export const wac: Language = {
  write(resource, owner, audience) {
    const readers = readersOf(audience);
    const inside = resource.endsWith('/') ? ` acl:default <${resource}>;` : '';
    return [
      `@prefix acl: <${ACL}>.`,
      // These rules replace the inherited ones, so the owner must be named again.
      `<#owner> a acl:Authorization; acl:accessTo <${resource}>;${inside}`,
      `  acl:mode acl:Read, acl:Write, acl:Control; acl:agent <${owner}>.`,
      ...(readers
        ? [
            `<${READERS}> a acl:Authorization; acl:accessTo <${resource}>;`,
            `  acl:mode acl:Read; ${readers}.`,
          ]
        : []),
    ].join('\n');
  },

  async read(own, inherited) {
    const rules = own ?? (await inherited())[0];
    if (!rules) return { named: [], modesOf: () => undefined };
    const { graph } = rules;
    // Servers differ in how strictly they match the target, so any rule that has one counts.
    const grants = graph
      .getSubjects(`${ACL}${own ? 'accessTo' : 'default'}`, null, null)
      .map((rule) => ({
        modes: valuesOf(graph, rule, `${ACL}mode`),
        agents: new Set(valuesOf(graph, rule, `${ACL}agent`)),
        classes: valuesOf(graph, rule, `${ACL}agentClass`),
        groups: valuesOf(graph, rule, `${ACL}agentGroup`),
      }));
    const isOpaque = grants.some(
      ({ groups, classes }) =>
        groups.length > 0 || classes.some((each) => each !== ANYONE && each !== AUTHENTICATED),
    );
    const modesOf = (visitor: Visitor): string[] =>
      grants
        .filter(
          ({ agents, classes }) =>
            classes.includes(ANYONE) ||
            (visitor !== 'anonymous' && classes.includes(AUTHENTICATED)) ||
            (typeof visitor === 'object' && agents.has(visitor.webId)),
        )
        .flatMap(({ modes }) => modes);
    return {
      named: grants.flatMap(({ agents }) => [...agents]),
      modesOf: isOpaque ? () => undefined : modesOf,
    };
  },
};
