<script>
  let { node } = $props();
</script>

<div class="card"><div class="title">{node.data.title}</div><div class="subtitle">{node.data.subtitle}</div></div>
