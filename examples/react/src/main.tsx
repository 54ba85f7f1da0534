import 'crossdeck/react';
import { StrictMode, useState } from 'react';
import { createPortal } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { sales } from './sales';

function App() {
  const [regions, setRegions] = useState<string[] | undefined>(['North', 'South']);
  const [selected, setSelected] = useState(0);
  const [showsChart, setShowsChart] = useState(true);
  return (
    <>
      <p>
        <button onClick={() => setRegions(['West'])}>Only West</button>{' '}
        <button onClick={() => setShowsChart(!showsChart)}>Toggle chart</button>{' '}
        <output>
          Regions: {regions?.join(', ') ?? 'all'}. Conditions selected: {selected}.
        </output>
      </p>
      <data-board id="board">
        <data-source name="sales" data={sales} />
        <data-filter
          from="sales"
          variable="region"
          values={regions}
          onfilter-change={({ detail }) => setRegions(detail.filter?.values?.map(String))}
        />
        <filter-panel />
        {showsChart && (
          <viz-card
            from="sales"
            x="product"
            stat="sum"
            of="amount"
            horizontal
            onselection-change={({ detail }) => setSelected(detail.selection.length)}
          />
        )}
        {/* A portal leaves the board's element, so its view names the board. */}
        {createPortal(
          <value-box board="board" from="sales" label="Sales" />,
          document.getElementById('aside') as HTMLElement,
        )}
      </data-board>
    </>
  );
}

createRoot(document.getElementById('app') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
