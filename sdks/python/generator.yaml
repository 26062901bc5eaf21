# The builder formats the package once its own files are in it.
post_hooks: []
literal_enums: true
content_type_overrides:
  application/vnd.ipld.car: application/octet-stream
  application/pgp-keys: text/plain
  application/x-tar: application/octet-stream
  text/csv: application/octet-stream
