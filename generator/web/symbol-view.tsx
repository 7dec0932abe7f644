import type { VNode } from 'preact';
import type { PinGroup } from '../project/symbol.js';

/** The component's symbol, with inputs on the left and outputs on the right. */
export function SymbolView({ name, groups }: { name: string; groups: readonly PinGroup[] }): VNode {
  const side = ({ pins }: PinGroup, inputs: boolean): VNode => (
    <ul class={inputs ? 'inputs' : 'outputs'} aria-label={inputs ? 'Inputs' : 'Outputs'}>
      {pins
        .filter(({ isInput }) => isInput === inputs)
        .map((pin) => (
          <li key={pin.name} class={pin.name.endsWith(']') ? 'bus' : ''} title={pin.doc}>
            {pin.name}
          </li>
        ))}
    </ul>
  );
  return (
    <figure class="symbol" aria-label="Symbol">
      <figcaption>{name}</figcaption>
      {[...new Set(groups.map(({ title }) => title))].map((title) => (
        <section key={title}>
          <h3>{title}</h3>
          {groups
            .filter((group) => group.title === title)
            .map((group) => (
              <div class="pins" key={group.timing}>
                {group.timing !== '' && <p class="timing">{group.timing}</p>}
                {side(group, true)}
                {side(group, false)}
              </div>
            ))}
        </section>
      ))}
    </figure>
  );
}
