<script setup>
import { inject, provide } from "vue";
import { SHARED } from "./keys.js";

const OWN = Symbol("own");
const own = inject(OWN, null); // expect
const shared = inject(SHARED);
const registered = inject(Symbol.for("registered"));
const GIVEN = Symbol("given");
provide(GIVEN, 1);
const given = () => inject(GIVEN);
</script>
<template><p>{{ own }}</p></template>
