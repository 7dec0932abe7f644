import type { VNode } from 'preact';
import type { Block, BlockDiagram } from '../project/block-diagram.js';

/** The blocks of one stage, and beside them the clocks that they take. */
function Stage({ blocks }: { blocks: readonly Block[] }): VNode {
  const feeds = blocks.flatMap((block) => block.feeds);
  const sources = [...new Set(feeds.map(({ from }) => from))];
  const clocksFrom = (source: string | undefined): string[] => [
    ...new Set(feeds.flatMap(({ from, clocks }) => (from === source ? clocks : []))),
  ];
  return (
    <div class="stage">
      <div class="blocks">
        {blocks.map(({ name, job, primitives }) => (
          <div class="block" key={name}>
            <b>{job}</b>
            <code>{name}</code>
            <small>{primitives.join(', ')}</small>
          </div>
        ))}
      </div>
      <div>
        {sources.map((source) => (
          <p class="feed" key={source ?? ''}>
            {source !== undefined && <small>from {source}</small>}
            {clocksFrom(source).map((clock) => (
              <code key={clock}>{clock.replace(' MHz', '\u00a0MHz')}</code>
            ))}
          </p>
        ))}
      </div>
    </div>
  );
}

/** Frames run along the thick line, from the MAC at the top. Clocks come in from the right. */
export function BlockDiagramView({ diagram }: { diagram: BlockDiagram }): VNode {
  const { name, client, line, stages, others } = diagram;
  return (
    <figure class="diagram" aria-label="Block diagram">
      <p class="end">{client}</p>
      <div class="holder">
        <code class="name">{name}</code>
        {stages.map((blocks, index) => (
          <Stage key={index} blocks={blocks} />
        ))}
        {others.map((block) => (
          <div class="aside" key={block.name}>
            <Stage blocks={[block]} />
          </div>
        ))}
      </div>
      <p class="end">{line}</p>
    </figure>
  );
}
