/** Places a diagram's nodes. It loads on first use, with dagre. */
import { graphlib, layout } from '@dagrejs/dagre';
import type { DiagramNode } from './diagram.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Drawing {
  width: number;
  height: number;
  /** `x` and `y` are the top left corner. */
  boxes: ({ node: DiagramNode; width: number; height: number } & Point)[];
  /** The points run from left to right. */
  links: { whole: DiagramNode; part: DiagramNode; points: Point[] }[];
}

const LETTER = 7;
const LINE = 17;
const PADDING = 20;
const MAX_WIDTH = 164;
const MAX_LINES = 3;
const ANCHOR = 'anchor';

function sizeOf({ side, label, gate }: DiagramNode): { width: number; height: number } {
  if (side === 'rule') return { width: 28, height: 28 };
  if (!label) return { width: 56, height: 24 };
  const length = label.length * LETTER;
  // Lines break between words, so they are not quite full.
  const lines = length <= MAX_WIDTH - PADDING ? 1 : Math.ceil(length / (MAX_WIDTH - PADDING - 12));
  return {
    width: Math.min(Math.max(length + PADDING, 64), MAX_WIDTH),
    height: (Math.min(lines, MAX_LINES) + (gate ? 1 : 0)) * LINE + 12,
  };
}

/** Rules stand in column 0. Each part stands further out than all that it is a part of. */
function columnsOf(nodes: DiagramNode[]): Map<DiagramNode, number> {
  const depths = new Map(nodes.map((node) => [node, node.side === 'rule' ? 0 : 1]));
  // Parts come before their wholes, so backwards each depth is final when it is read.
  for (const node of nodes.toReversed()) {
    for (const part of node.parts) {
      depths.set(part, Math.max(depths.get(part)!, depths.get(node)! + 1));
    }
  }
  return new Map(
    [...depths].map(([node, depth]) => [node, node.side === 'things' ? -depth : depth]),
  );
}

export function draw(nodes: DiagramNode[]): Drawing {
  const graph = new graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 8, edgesep: 6, ranksep: 48, marginx: 4, marginy: 4 });
  const columns = columnsOf(nodes);
  const first = Math.min(...columns.values());
  // All nodes of a column take its width, so that links bend only in the gaps, behind nothing.
  const widths = new Map<number, number>();
  for (const [node, column] of columns) {
    widths.set(column, Math.max(widths.get(column) ?? 0, sizeOf(node).width));
  }
  for (const [node, column] of columns) {
    graph.setNode(node.id, { ...sizeOf(node), width: widths.get(column)! });
  }
  const pairs = nodes.flatMap((whole) =>
    [...new Set(whole.parts)].map((part) => {
      const [left, right] = part.side === 'things' ? [part, whole] : [whole, part];
      const minlen = columns.get(right)! - columns.get(left)!;
      graph.setEdge(left.id, right.id, { minlen });
      return { whole, part, left, right };
    }),
  );
  // An unseen node on the far left holds separate pieces of the graph to the same columns.
  graph.setNode(ANCHOR, { width: 0, height: 0 });
  for (const [id] of graphlib.alg.components(graph).filter(([id]) => id !== ANCHOR)) {
    graph.setEdge(ANCHOR, id!, { minlen: columns.get(nodes[Number(id)]!)! - first + 1 });
  }
  layout(graph);

  const margin =
    Math.min(...nodes.map(({ id }) => graph.node(id).x - graph.node(id).width / 2)) - 4;
  const boxes = nodes.map((node) => {
    const { x, y, height, width: room } = graph.node(node.id);
    const width = node.label ? room : sizeOf(node).width;
    return { node, x: x - margin - width / 2, y: y - height / 2, width, height };
  });
  const links = pairs.map(({ whole, part, left, right }) => {
    // Dagre gives a point in every column that a link crosses, and one in every gap.
    const route: Point[] = graph.edge(left.id, right.id).points.slice(1, -1);
    const crossed = route.filter((_, index) => index % 2 === 1);
    const stops: Point[] = [graph.node(left.id), ...crossed, graph.node(right.id)];
    const points = stops.flatMap(({ x, y }, index) => {
      const half = (widths.get(columns.get(left)! + index) ?? 0) / 2;
      return [x - half, x + half].map((edge) => ({ x: edge - margin, y }));
    });
    const [from, to] = [boxes[Number(left.id)]!, boxes[Number(right.id)]!];
    points[0]!.x = from.x + from.width;
    points.at(-1)!.x = to.x;
    return { whole, part, points };
  });
  const { width = 0, height = 0 } = graph.graph();
  return { width: width - margin, height, boxes, links };
}
