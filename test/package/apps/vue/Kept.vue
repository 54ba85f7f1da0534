<script setup lang="ts">
import type { EventDetails } from 'crossdeck';
import { ref } from 'vue';
import type { Sale } from './sales';

defineProps<{ rows: Sale[] }>();
const selection = ref<EventDetails['selection-change']['selection']>([]);
</script>

<template>
  <data-board>
    <data-source name="sales" :data="rows" />
    <data-filter from="sales" variable="region" values="North" />
    <filter-panel />
    <value-box />
    <viz-card x="product" :selection="selection" @selection-change="selection = $event.detail.selection" />
  </data-board>
</template>
