/** Access Control Policies. What a container grants to its members adds to their own rules. */
import type { Store, Term } from 'n3';
import { ACL, iris, MODES, READERS, valuesOf } from './language.ts';
import type { Audience, Language, RuleSet, Visitor } from './language.ts';

export const ACP = 'http://www.w3.org/ns/solid/acp#';
const ANYONE = `${ACP}PublicAgent`;
const AUTHENTICATED = `${ACP}AuthenticatedAgent`;
const RDF_TYPE = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#type';

/** Three-valued, so that `Math.min` is "and" and `Math.max` is "or". */
const [NO, MAYBE, YES] = [0, 0.5, 1];
type Test = (visitor: Visitor) => number;

interface Policy {
  allow: string[];
  deny: string[];
  holds: Test;
}

/** A policy that is defined in another document could allow anything to anyone. */
const UNSEEN: Policy = { allow: MODES, deny: [], holds: () => MAYBE };

function agentsOf({ option, members = [] }: Audience): string[] {
  return { everyone: [ANYONE], any_webid: [AUTHENTICATED] }[option] ?? members;
}

export const acp: Language = {
  write(resource, owner, audience) {
    const agents = agentsOf(audience);
    const readers = agents.length > 0 ? `, <${READERS}>` : '';
    return [
      `@prefix acl: <${ACL}>.`,
      `@prefix acp: <${ACP}>.`,
      `<#rules> a acp:AccessControlResource; acp:resource <${resource}>; acp:accessControl <#control>.`,
      `<#control> a acp:AccessControl; acp:apply <#own>, <#read>, <#noOtherReader>, <#noOtherWriter>.`,
      `<#own> a acp:Policy; acp:allow acl:Read, acl:Write, acl:Control; acp:anyOf <#owner>.`,
      `<#read> a acp:Policy; acp:allow acl:Read; acp:anyOf <#owner>${readers}.`,
      // Only a denial overrides what the containers above allow.
      `<#noOtherReader> a acp:Policy; acp:deny acl:Read;`,
      `  acp:anyOf <#anyone>; acp:noneOf <#owner>${readers}.`,
      `<#noOtherWriter> a acp:Policy; acp:deny acl:Write, acl:Append, acl:Control;`,
      `  acp:anyOf <#anyone>; acp:noneOf <#owner>.`,
      `<#anyone> a acp:Matcher; acp:agent <${ANYONE}>.`,
      `<#owner> a acp:Matcher; acp:agent <${owner}>.`,
      ...(readers ? [`<${READERS}> a acp:Matcher; acp:agent ${iris(agents)}.`] : []),
    ].join('\n');
  },

  async read(own, inherited) {
    const above = await inherited();
    const policies = [
      ...(own ? policiesIn(own, 'accessControl') : []),
      ...above.flatMap((rules) => policiesIn(rules, 'memberAccessControl')),
    ];
    return {
      named: [...(own ? [own] : []), ...above]
        .flatMap(({ graph }) => graph.getObjects(null, `${ACP}agent`, null))
        .map(({ value }) => value)
        .filter((agent) => !agent.startsWith(ACP)),
      modesOf(visitor) {
        const some = (effect: 'allow' | 'deny', mode: string): number =>
          Math.max(
            NO,
            ...policies.map((each) => (each[effect].includes(mode) ? each.holds(visitor) : NO)),
          );
        const granted = MODES.map((mode) =>
          Math.min(some('allow', mode), YES - some('deny', mode)),
        );
        return granted.includes(MAYBE) ? undefined : MODES.filter((_, at) => granted[at] === YES);
      },
    };
  },
};

function policiesIn({ graph, resource }: RuleSet, property: string): Policy[] {
  const isDefined = (node: Term): boolean => graph.countQuads(node, null, null, null) > 0;
  return graph.getQuads(null, ACP + property, null, null).flatMap(({ subject, object }) => {
    if (!isDefined(object)) return UNSEEN;
    // A server may or may not heed rules that do not say which resource they are for.
    const certainty = valuesOf(graph, subject, `${ACP}resource`).includes(resource) ? YES : MAYBE;
    return graph.getObjects(object, `${ACP}apply`, null).map((node): Policy => {
      if (!isDefined(node)) return UNSEEN;
      const holds = conditionOf(graph, node);
      return {
        allow: valuesOf(graph, node, `${ACP}allow`),
        deny: valuesOf(graph, node, `${ACP}deny`),
        holds: (visitor) => Math.min(certainty, holds(visitor)),
      };
    });
  });
}

function conditionOf(graph: Store, policy: Term): Test {
  const [all = [], any = [], none = []] = ['allOf', 'anyOf', 'noneOf'].map((property) =>
    graph.getObjects(policy, ACP + property, null).map((node) => matcherOf(graph, node)),
  );
  if (all.length + any.length === 0) return () => NO;
  return (visitor) =>
    Math.min(
      ...all.map((test) => test(visitor)),
      any.length > 0 ? Math.max(...any.map((test) => test(visitor))) : YES,
      ...none.map((test) => YES - test(visitor)),
    );
}

function matcherOf(graph: Store, node: Term): Test {
  const agents = new Set(valuesOf(graph, node, `${ACP}agent`));
  if (agents.size === 0) return () => MAYBE;
  // It may also ask which app or provider the visitor uses, or who made the resource.
  const asksMore = graph
    .getPredicates(node, null, null)
    .some(({ value }) => value !== `${ACP}agent` && value !== RDF_TYPE);
  const hasRoles = agents.has(`${ACP}CreatorAgent`) || agents.has(`${ACP}OwnerAgent`);
  return (visitor) => {
    const matches =
      agents.has(ANYONE) ||
      (visitor !== 'anonymous' && agents.has(AUTHENTICATED)) ||
      (typeof visitor === 'object' && agents.has(visitor.webId));
    if (matches) return asksMore ? MAYBE : YES;
    return hasRoles && visitor !== 'anonymous' ? MAYBE : NO;
  };
}
