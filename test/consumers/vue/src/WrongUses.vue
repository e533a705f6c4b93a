<script setup lang="ts">
const file = new Blob();
</script>

<template>
  <multitrack-player class="wide" :markers="[{ start: 1 }]" :loop-end="4" :srcObject="file" no-controls @markerenter="$event.marker.start" @click="$event.clientX">
    <track-strip gain="-6dB" muted />
    <!-- @vue-expect-error A gain is a number. -->
    <track-strip gain="loud" />
    <!-- @vue-expect-error There is no such setting. -->
    <track-strip :loudness="1" />
  </multitrack-player>
  <!-- @vue-expect-error This event has no track. -->
  <multitrack-player @play="$event.track" />
  <!-- @vue-expect-error There is no such mode. -->
  <waveform-view mode="bars" />
</template>
