<script setup lang="ts">
import { ref } from 'vue';
import { sales } from './sales';

const regions = ref<string[] | undefined>(['North', 'South']);
const selected = ref(0);
const showsChart = ref(true);
</script>

<template>
  <p>
    <button @click="regions = ['West']">Only West</button>
    <button @click="showsChart = !showsChart">Toggle chart</button>
    <output> Regions: {{ regions?.join(', ') ?? 'all' }}. Conditions selected: {{ selected }}.</output>
  </p>
  <data-board>
    <data-source name="sales" :data="sales" />
    <data-filter
      from="sales"
      variable="region"
      :values="regions"
      @filter-change="regions = $event.detail.filter?.values?.map(String)"
    />
    <filter-panel />
    <value-box from="sales" label="Sales" />
    <viz-card
      v-if="showsChart"
      from="sales"
      x="product"
      stat="sum"
      of="amount"
      horizontal
      @selection-change="selected = $event.detail.selection.length"
    />
  </data-board>
</template>
