import { Component, signal } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import type { Filter } from 'crossdeck';
import { CROSSDECK } from 'crossdeck/angular';
import { sales } from './sales';

@Component({
  selector: 'app-root',
  imports: [CROSSDECK],
  template: `
    <p>
      <button (click)="regions.set(['West'])">Only West</button>
      <button (click)="showsChart.set(!showsChart())">Toggle chart</button>
      <output> Regions: {{ regions()?.join(', ') ?? 'all' }}. Conditions selected: {{ selected() }}.</output>
    </p>
    <data-board>
      <data-source name="sales" [data]="sales" />
      <data-filter from="sales" variable="region" [values]="regions()" (filter-change)="follow($event.detail.filter)" />
      <filter-panel />
      <value-box from="sales" label="Sales" />
      @if (showsChart()) {
        <viz-card
          from="sales"
          x="product"
          stat="sum"
          of="amount"
          horizontal
          (selection-change)="selected.set($event.detail.selection.length)"
        />
      }
    </data-board>
  `,
})
class App {
  readonly sales = sales;
  readonly regions = signal<string[] | undefined>(['North', 'South']);
  readonly selected = signal(0);
  readonly showsChart = signal(true);

  follow(filter: Filter | null) {
    const regions = filter?.values?.map(String);
    // A copy of the old list declines the change, so the viewer cannot untick the last region.
    this.regions.update((before = []) => (regions?.length === 0 ? [...before] : regions));
  }
}

void bootstrapApplication(App);
