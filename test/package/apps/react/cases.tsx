// One small app for each case of test/package/react-cases.js. The URL's query names the one to render.
import { CdDataBoard, CdDataFilter, CdDataSource, CdEventSeries, CdEventTimeline } from 'crossdeck/react';
import { CdFilterPanel, CdPicksSelector, CdTabGroup, CdTabPanel, CdValueBox, CdVizCard } from 'crossdeck/react';
import { StrictMode, useEffect, useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { sales, type Sale } from './sales';

const TEA = [{ variable: 'product', values: ['Tea'] }];
const NORTH = ['North'];

function Board({ children }: { children: ReactNode }) {
  return (
    <CdDataBoard>
      <CdDataSource name="sales" data={sales} />
      <CdValueBox />
      {children}
    </CdDataBoard>
  );
}

/** A number to show, and a function that raises it and so renders again. */
function useCount(): [ReactNode, () => void] {
  const [count, setCount] = useState(0);
  const raise = () => setCount((before) => before + 1);
  return [<button onClick={raise}>Renders: {count}</button>, raise];
}

const CASES: Record<string, () => ReactNode> = {
  hyphens: () => (
    <Board>
      <filter-panel allow-add={false} />
      <viz-card x="region" x-map={{ North: 'Up' }} x-order={['West', 'South', 'Up']} />
      <CdVizCard x="region" x-map={{ North: 'Up' }} xOrder={['West', 'South', 'Up']} />
    </Board>
  ),

  initialValues() {
    const [counter, raise] = useCount();
    return (
      <Board>
        {counter}
        <data-filter from="sales" variable="region" values={['North']} onfilter-change={raise} />
        <CdVizCard x="product" selection={[]} />
        <CdFilterPanel />
      </Board>
    );
  },

  decliningTag: () => (
    <Board>
      <data-filter
        from="sales"
        variable="region"
        values={NORTH}
        onfilter-change={({ currentTarget }) => (currentTarget.values = NORTH)}
      />
      <viz-card
        x="product"
        onselection-change={({ currentTarget }) => (currentTarget.selection = TEA)}
        selection={TEA}
      />
      <filter-panel />
    </Board>
  ),

  decliningWrappers() {
    const [counter, raise] = useCount();
    return (
      <Board>
        {counter}
        <CdDataFilter from="sales" variable="region" values={NORTH} onFilterChange={raise} />
        <CdVizCard x="product" selection={TEA} onSelectionChange={raise} />
        <CdFilterPanel />
        <CdPicksSelector name="v" selectedVariables="region" onPicksChange={raise} />
        <CdTabGroup selected="One" onTabChange={raise}>
          <CdTabPanel path="One">First</CdTabPanel>
          <CdTabPanel path="Two">Second</CdTabPanel>
        </CdTabGroup>
      </Board>
    );
  },

  slowHost() {
    const [regions, setRegions] = useState<string[] | undefined>(NORTH);
    const [counter, raise] = useCount();
    return (
      <Board>
        {counter}
        <CdDataFilter
          from="sales"
          variable="region"
          values={regions}
          onFilterChange={({ detail }) => {
            raise();
            setTimeout(() => setRegions(detail.filter?.values?.map(String)), 100);
          }}
        />
        <CdFilterPanel />
      </Board>
    );
  },

  lateRows() {
    const [rows, setRows] = useState<Sale[] | null>(null);
    return (
      <CdDataBoard>
        <button onClick={() => setRows([])}>No rows</button>
        <button onClick={() => setRows(sales)}>Rows</button>
        <CdDataSource name="sales" data={rows} />
        <CdDataFilter from="sales" variable="region" values={NORTH} />
        <CdValueBox />
        <CdVizCard x="product" />
      </CdDataBoard>
    );
  },

  lateExtension() {
    useEffect(() => void import('crossdeck/timeline'), []);
    return (
      <CdDataBoard>
        <CdDataSource name="people" primaryKey="id" data={[{ id: 'a', start: '2024-01-01', end: '2024-02-01' }]} />
        <CdEventTimeline from="people" subject="id" start="start" end="end" heading="Stays">
          <CdEventSeries from="people" start="start" label="Arrival" />
        </CdEventTimeline>
        {location.hash === '#never' && <scatter-3d x="a" link="none" />}
      </CdDataBoard>
    );
  },

  highcharts: () => (
    <Board>
      <CdVizCard x="product" renderer="highcharts" />
    </Board>
  ),
};

const Case = CASES[location.search.slice(1)];
createRoot(document.getElementById('app') as HTMLElement).render(
  <StrictMode>
    <Case />
  </StrictMode>,
);
