<script setup lang="ts">
const file = new Blob();
const note = (value: number) => value;
</script>

<template>
  <multitrack-player class="wide" :markers="[{ start: 1 }]" :loop-end="4" :srcObject="file" no-controls @markerenter="note($event.marker.start)" @click="note($event.clientX)">
    <track-strip gain="-6dB" muted />
    <!-- @vue-expect-error A gain is a number. -->
    <track-strip gain="loud" />
    <!-- @vue-expect-error There is no such setting. -->
    <track-strip :loudness="1" />
  </multitrack-player>
  <!-- @vue-expect-error This event has no track. -->
  <multitrack-player @play="note($event.track.gain)" />
  <!-- @vue-expect-error There is no such mode. -->
  <waveform-view mode="bars" />
</template>
