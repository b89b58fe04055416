import { DataFactory, Writer, type BlankTriple, type Quad_Object } from 'n3';
import type { Expr, Line, Rule, Statement } from '../syntax.ts';
import { CLASSES, HR, OPERATORS, RDF, RDFS, XSD } from './terms.ts';

const { blankNode, literal, namedNode } = DataFactory;

type Property = BlankTriple & { object: Quad_Object };

function property(name: string, object: Quad_Object, namespace = HR): Property {
  return { predicate: namedNode(namespace + name), object };
}

function typed(value: string | number, type: string): Quad_Object {
  return literal(String(value), namedNode(XSD + type));
}

export function writeTurtle(lines: Line[]): Promise<string> {
  const writer = new Writer({ prefixes: { hr: HR, rdfs: RDFS, xsd: XSD } });
  const describe = (label: string, properties: Property[]): void => {
    for (const { predicate, object } of properties) {
      writer.addQuad(blankNode(label), predicate, object);
    }
  };
  const written = lines.filter(({ statement, comment }) => statement || comment !== undefined);
  describe('policy', [
    property('type', namedNode(`${HR}Policy`), RDF),
    property('statementCount', typed(written.length, 'integer')),
  ]);
  for (const { number, statement, comment } of written) {
    const type = statement ? CLASSES[statement.kind] : 'Comment';
    describe(`line${number}`, [
      property('type', namedNode(HR + type), RDF),
      property('line', typed(number, 'integer')),
      ...(comment === undefined ? [] : [property('comment', literal(comment), RDFS)]),
      ...(statement ? propertiesOf(statement, writer) : []),
    ]);
  }
  return new Promise((resolve, reject) => {
    writer.end((error, turtle: string) => (error ? reject(error) : resolve(turtle)));
  });
}

function propertiesOf(statement: Statement, writer: Writer): Property[] {
  if ('name' in statement) {
    return [
      property('name', literal(statement.name)),
      property('definedAs', nodeFor(statement.expr, writer)),
    ];
  }
  const people = property('people', nodeFor(statement.people, writer));
  if (statement.kind === 'default') return [people];
  return [property('things', nodeFor(statement.things, writer)), people, ...clausesOf(statement)];
}

function clausesOf({ priority, from, until, during }: Rule): Property[] {
  const clauses: Property[] = [];
  if (priority !== undefined) clauses.push(property('priority', typed(priority, 'integer')));
  if (from) clauses.push(property('from', typed(from, 'date')));
  if (until) clauses.push(property('until', typed(until, 'date')));
  if (during) {
    clauses.push(property('dailyStart', typed(`${during.start}:00`, 'time')));
    clauses.push(property('dailyEnd', typed(`${during.end}:00`, 'time')));
  }
  return clauses;
}

function nodeFor(expr: Expr, writer: Writer): Quad_Object {
  return writer.blank([property(OPERATORS[expr.kind], valueOf(expr, writer))]);
}

function valueOf(expr: Expr, writer: Writer): Quad_Object {
  switch (expr.kind) {
    case 'fact':
      return literal(expr.fact);
    case 'name':
      return literal(expr.name);
    case 'trust':
      return typed(expr.atLeast, String(expr.atLeast).includes('e') ? 'double' : 'decimal');
    case 'not':
      return nodeFor(expr.operand, writer);
    default: {
      const list = writer.list(expr.operands.map((operand) => nodeFor(operand, writer)));
      // n3 returns one term here. Its type declarations say that it is an array.
      return list as unknown as Quad_Object;
    }
  }
}
