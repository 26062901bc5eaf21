generatorName: java
# `native` and `jersey3` send a JSON part of a form as its toString().
library: okhttp-gson
globalProperties:
  apiTests: 'false'
  modelTests: 'false'
additionalProperties:
  licenseName: Apache-2.0
  licenseUrl: https://www.apache.org/licenses/LICENSE-2.0
  invokerPackage: waybill.client
  apiPackage: waybill.client.api
  modelPackage: waybill.client.model
  hideGenerationTimestamp: true
  openApiNullable: false
  # A list that was not set is left out, so that a PATCH does not empty it.
  containerDefaultToNull: true
  # A reply may gain members.
  disallowAdditionalPropertiesIfNotPresent: false
nameMappings:
  AC_CODE: acCode
  DOC_ID: docId
  DURABILITY: durability
  NETWORK: network
  RESTRICT_LIST: restrictList
parameterNameMappings:
  DOC_ID: docId
