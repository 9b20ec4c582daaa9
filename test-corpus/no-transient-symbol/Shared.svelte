<script module>
  export const TABS = Symbol("tabs");
  const NESTED = Symbol("nested");
</script>
<script>
  import { getContext, setContext } from "svelte";
  const tabs = getContext(TABS);
  const parent = getContext(NESTED);
  setContext(NESTED, {});
</script>
