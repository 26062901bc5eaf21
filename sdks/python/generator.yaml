project_name_override: waybill-client
package_name_override: waybill_client
literal_enums: true
content_type_overrides:
  application/vnd.ipld.car: application/octet-stream
  application/pgp-keys: text/plain
  application/x-tar: application/octet-stream
  text/csv: application/octet-stream
