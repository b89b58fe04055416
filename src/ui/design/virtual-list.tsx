import {
  Virtualizer,
  elementScroll,
  observeElementOffset,
  observeElementRect,
} from '@tanstack/virtual-core';
import type { ComponentChildren } from 'preact';
import { useCallback, useLayoutEffect, useReducer, useRef, useState } from 'preact/hooks';

interface VirtualListProps<Item> {
  label: string;
  items: readonly Item[];
  itemKey(item: Item): string;
  /** A guess in pixels. Rows are measured once drawn. */
  rowHeight?: number;
  /** As CSS. A shorter list takes only the room it needs. */
  maxHeight?: string;
  children(item: Item, index: number): ComponentChildren;
  'data-testid'?: string;
}

/** A scrolling list that draws only the rows in view. */
export function VirtualList<Item>({
  label,
  items,
  itemKey,
  rowHeight = 56,
  maxHeight = '60vh',
  children,
  ...rest
}: VirtualListProps<Item>) {
  const scroller = useRef<HTMLDivElement>(null);
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const options = {
    count: items.length,
    overscan: 8,
    estimateSize: () => rowHeight,
    // A new function makes the virtualizer lay out every row again.
    getItemKey: useCallback(
      (index: number) => (index in items ? itemKey(items[index]!) : index),
      [items],
    ),
    getScrollElement: () => scroller.current,
    scrollToFn: elementScroll,
    observeElementRect,
    observeElementOffset,
    onChange: () => redraw(),
  };
  const [virtualizer] = useState(() => new Virtualizer<HTMLDivElement, HTMLLIElement>(options));
  virtualizer.setOptions(options);
  useLayoutEffect(() => virtualizer._didMount(), [virtualizer]);
  useLayoutEffect(() => virtualizer._willUpdate());

  return (
    <div
      ref={scroller}
      class="virtual-list"
      style={{ maxHeight }}
      role="group"
      aria-label={label}
      tabIndex={0}
      {...rest}
    >
      <ul class="plain-list" style={{ height: `${virtualizer.getTotalSize()}px` }}>
        {virtualizer.getVirtualItems().map(({ key, index, start }) => (
          <li
            key={key}
            ref={virtualizer.measureElement}
            data-index={index}
            style={{ top: `${start}px` }}
            aria-posinset={index + 1}
            aria-setsize={items.length}
          >
            {children(items[index]!, index)}
          </li>
        ))}
      </ul>
    </div>
  );
}
