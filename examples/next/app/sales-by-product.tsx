'use client';
import { CdDataFilter, CdVizCard } from 'crossdeck/react';
import { useState } from 'react';

export function SalesByProduct() {
  const [regions, setRegions] = useState<string[] | undefined>(['North', 'South']);
  const [selected, setSelected] = useState(0);
  const [showsChart, setShowsChart] = useState(true);
  return (
    <>
      <CdDataFilter
        from="sales"
        variable="region"
        values={regions}
        onFilterChange={({ detail }) => setRegions(detail.filter?.values?.map(String))}
      />
      <p>
        <button onClick={() => setRegions(['West'])}>Only West</button>{' '}
        <button onClick={() => setShowsChart(!showsChart)}>Toggle chart</button>{' '}
        <output>
          Regions: {regions?.join(', ') ?? 'all'}. Conditions selected: {selected}.
        </output>
      </p>
      {showsChart && (
        <CdVizCard
          from="sales"
          x="product"
          stat="sum"
          of="amount"
          horizontal
          onSelectionChange={({ detail }) => setSelected(detail.selection.length)}
        />
      )}
    </>
  );
}
