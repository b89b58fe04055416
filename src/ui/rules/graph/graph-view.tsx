import { useEffect, useMemo, useState } from 'preact/hooks';
import { Button, Card, Empty, Loading, Notice } from '../../design/index.ts';
import { t } from '../../i18n.ts';
import type { Outline } from '../model/outline.ts';
import type { ViewProps } from '../row.tsx';
import { KIND_LOOKS, looksOf, Mark } from '../sentence.tsx';
import { statementText } from '../wording/sentence.ts';
import { diagramOf, relatives, type DiagramNode } from './diagram.ts';
import { GraphText } from './graph-text.tsx';
import type { Drawing, Point } from './layout.ts';

const MAX_NODES = 400;
/** Below this scale the labels get too small, and the picture scrolls instead. */
const MIN_SCALE = 0.8;

function curve([start, ...rest]: Point[]): string {
  const steps = rest.map(({ x, y }, index) => {
    const from = rest[index - 1] ?? start!;
    const middle = (from.x + x) / 2;
    return `C${middle} ${from.y} ${middle} ${y} ${x} ${y}`;
  });
  return `M${start!.x} ${start!.y}${steps.join('')}`;
}

function ruleLooks({ entry }: DiagramNode, outline: Outline) {
  return entry && !('name' in entry.statement) ? looksOf(entry.statement, outline) : undefined;
}

function NodeBody({ node, outline }: { node: DiagramNode; outline: Outline }) {
  const { side, label, gate, entry } = node;
  const looks = ruleLooks(node, outline);
  if (looks) return <Mark {...looks} />;
  const shape = entry ? 'category' : label ? 'leaf' : 'gate';
  return (
    <div class={`rules-node rules-${side} ${shape}`}>
      {label && <span class="rules-node-label">{label}</span>}
      {gate && <span class="rules-node-gate">{t(`rules_gate_${gate}`)}</span>}
    </div>
  );
}

function Picture({ drawing, compiled, onEdit }: ViewProps & { drawing: Drawing }) {
  const { width, height, boxes, links } = drawing;
  const [pointed, setPointed] = useState<DiagramNode>();
  const nodes = boxes.map(({ node }) => node);
  const lit = pointed && nodes.includes(pointed) ? relatives(pointed, nodes) : undefined;
  const dim = (...ends: DiagramNode[]): string =>
    lit && !ends.every((end) => lit.has(end)) ? 'dim' : '';
  return (
    <div class="rules-graph" role="group" aria-label={t('rules_tab_graph')} tabIndex={0}>
      <svg
        viewBox={`0 0 ${width} ${height}`}
        style={{ maxWidth: `${width}px`, minWidth: `${width * MIN_SCALE}px` }}
        role="img"
        aria-label={t('rules_graph_alt')}
        data-testid="graph"
      >
        {links.map(({ whole, part, points }) => {
          const looks = ruleLooks(whole, compiled.outline);
          const look = looks ? `across tone-${looks.tone}` : '';
          return (
            <path
              key={`${whole.id} ${part.id}`}
              class={`rules-link ${look} ${dim(whole, part)}`}
              d={curve(points)}
            />
          );
        })}
        {boxes.map(({ node, ...box }) => (
          <g
            key={node.id}
            class={`${dim(node)} ${node.entry ? 'editable' : ''}`}
            onPointerEnter={() => setPointed(node)}
            onPointerLeave={() => setPointed(undefined)}
            onClick={() => node.entry && onEdit(node.entry.statement.kind, node.entry)}
            data-testid={`node-${node.side}`}
          >
            <title>
              {node.entry ? statementText(node.entry.statement, compiled.outline) : node.label}
            </title>
            <foreignObject {...box}>
              <NodeBody node={node} outline={compiled.outline} />
            </foreignObject>
          </g>
        ))}
      </svg>
    </div>
  );
}

function Legend() {
  return (
    <ul class="plain-list row small muted rules-legend">
      {(['allow', 'preview', 'deny'] as const).map((kind) => (
        <li key={kind} class="row tight">
          <Mark {...KIND_LOOKS[kind]} />
          {t(`rules_kind_${kind}`)}
        </li>
      ))}
    </ul>
  );
}

export function GraphView(view: ViewProps) {
  const { outline } = view.compiled;
  const [engine, setEngine] = useState<{ draw(nodes: DiagramNode[]): Drawing }>();
  const [failure, setFailure] = useState<unknown>();
  useEffect(() => void import('./layout.ts').then(setEngine, setFailure), []);
  const nodes = useMemo(() => diagramOf(outline, MAX_NODES), [outline]);
  const drawing = useMemo(() => (nodes?.length ? engine?.draw(nodes) : undefined), [engine, nodes]);
  if (failure) throw failure;

  if (outline.entries.length === 0) {
    const add = (
      <Button icon="plus" onClick={() => view.onEdit('allow')}>
        {t('rules_add_rule')}
      </Button>
    );
    return (
      <Card>
        <Empty icon="rules" title={t('rules_none')} actions={add}>
          {t('rules_none_text')}
        </Empty>
      </Card>
    );
  }
  return (
    <Card title={t('rules_graph_title')} lead={t('rules_graph_lead')} actions={<Legend />}>
      {!nodes && <Notice>{t('rules_graph_too_large')}</Notice>}
      {nodes && (drawing ? <Picture drawing={drawing} {...view} /> : <Loading />)}
      <GraphText {...view} />
    </Card>
  );
}
