import vue from '@vitejs/plugin-vue';

const isCustomElement = (tag) => /^(multitrack-player|track-\w+|waveform-view)$/.test(tag);

export default { plugins: [vue({ template: { compilerOptions: { isCustomElement } } })] };
