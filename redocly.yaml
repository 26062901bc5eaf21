telemetry: 'off'
extends:
  - recommended-strict
rules:
  operation-description: error
  no-invalid-parameter-examples: error
  no-invalid-schema-examples: error
  no-invalid-media-type-examples:
    severity: error
    allowAdditionalProperties: true
  # The specifications fix these paths.
  no-path-trailing-slash: 'off'
  no-ambiguous-paths: 'off'
  # Probes and discovery take no input, so they have nothing to refuse.
  operation-4xx-response: 'off'
  # Every document shares one file of components, and uses a part of it.
  no-unused-components: 'off'
