<script setup lang="ts">
const own = 1;
</script>
<script lang="ts">
export const kPanel = Symbol("panel");
export default { name: "Panel" };
</script>
