<!-- One small app for each case of test/package/vue-cases.js. The URL's query names the one to render. -->
<script setup lang="ts">
import { ref } from 'vue';
import Kept from './Kept.vue';
import { sales } from './sales';

const name = location.search.slice(1);
const rows = ref(structuredClone(sales));
const regions = ref(['North']);
const firstRegion = 'North';
const changes = ref(0);
const isShown = ref(true);
</script>

<template>
  <button @click="rows.push({ region: 'North', product: 'Tea', amount: 1 })">Push</button>
  <button @click="rows[0].region = 'West'">Edit</button>
  <button @click="isShown = !isShown">Toggle</button>
  <output>Changes: {{ changes }}</output>

  <KeepAlive v-if="name === 'keepAlive'"><Kept v-if="isShown" :rows="rows" /></KeepAlive>
  <data-board v-else>
    <data-source name="sales" :data="rows" />
    <value-box />
    <filter-panel :allow-add="false" />
    <viz-card v-if="name === 'hyphens'" x="region" :x-map="{ North: 'Up' }" :x-order="['West', 'South', 'Up']" />
    <data-filter
      v-else-if="name === 'declining'"
      from="sales"
      variable="region"
      :values="regions"
      @filter-change="regions = [...regions]"
    />
    <data-filter v-else from="sales" variable="region" :values="[firstRegion].slice()" @filter-change="changes++" />
    <event-timeline v-if="name === 'only for its types'" axis="dates" />
  </data-board>
</template>
