<script setup>
const early = { [made]: 1 }; // expect
const made = Symbol("made");
</script>
