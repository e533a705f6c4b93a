<script setup lang="ts">
import { ref, useTemplateRef } from 'vue';
import 'multitrack-player';

const stems = ref(['drums', 'bass']);
const failed = ref('');
const paused = ref(true);
const player = useTemplateRef('player');
</script>

<template>
  <multitrack-player ref="player" exclusive-solo @play="paused = false" @pause="paused = true" @trackerror="failed = $event.track.label">
    <track-strip v-for="stem in stems" :key="stem" :src="`/media/${stem}.wav`" :gain="0.5" />
  </multitrack-player>
  <button @click="paused ? player?.play() : player?.pause()">{{ paused ? 'Start' : 'Stop' }}</button>
  <button :disabled="stems.includes('keys')" @click="stems.push('keys')">Add keys</button>
  <button @click="stems.reverse()">Reverse</button>
  <button @click="stems.pop()">Remove last</button>
  <p v-if="failed">Cannot play {{ failed }}.</p>
</template>
