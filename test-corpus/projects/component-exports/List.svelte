<script module>
  export const keys = { row: Symbol("row") };
</script>
<script>
  export const kProp = Symbol("prop");
</script>
