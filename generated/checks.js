// Generated from openapi/ by `make generate`. Do not edit.

"use strict";
export const fitsReceipt = validate21;
const schema32 = {"type":"object","description":"The provider's statement of what it sent under one transfer. It is notarised for both parties.","additionalProperties":false,"required":["type","issuedAt","sequence","previous","final","providerId","consumerId","providerPid","consumerPid","agreement","format","state","history","deliveries"],"properties":{"type":{"type":"string","enum":["waybill-receipt/1"]},"issuedAt":{"type":"string","format":"date-time"},"clockDoubt":{"$ref":"#/components/schemas/ClockDoubt"},"sequence":{"type":"integer","description":"1 for a transfer's first receipt."},"previous":{"type":["string","null"],"description":"The address of the receipt before this one."},"final":{"type":"boolean","description":"Whether this is the transfer's last receipt."},"providerId":{"type":"string"},"consumerId":{"type":"string"},"providerPid":{"type":"string"},"consumerPid":{"type":"string"},"agreement":{"$ref":"#/components/schemas/ReceiptAgreement"},"format":{"type":"string"},"state":{"$ref":"#/components/schemas/TransferState"},"history":{"type":"array","items":{"$ref":"#/components/schemas/HistoryEntry"}},"deliveries":{"type":"array","description":"The deliveries since the previous receipt.","items":{"$ref":"#/components/schemas/Delivery"}}}};
const schema33 = {"type":"string","description":"Present when the node had reason to doubt its clock at the time, and says which."};
const schema36 = {"type":"string","enum":["REQUESTED","STARTED","SUSPENDED","COMPLETED","TERMINATED"]};
const func1 = Object.prototype.hasOwnProperty;
const schema34 = {"type":"object","description":"The terms at the time of the request, and the end as it stands now. A negotiated one has its address and its dataset's id.","additionalProperties":false,"required":["id","formats"],"properties":{"id":{"type":"string"},"docId":{"$ref":"#/components/schemas/DocId"},"datasetId":{"type":"string"},"formats":{"type":"array","items":{"type":"string"}},"validUntil":{"type":"string","format":"date-time"},"dataset":{"type":"object","description":"The agreement's dataset. Of a backend, only the kind is given.","additionalProperties":{"type":"string"}}}};
const schema35 = {"type":"string","description":"A content address, as `ipfs add` prints it.","pattern":"^Qm[1-9A-HJ-NP-Za-km-z]{44}$","examples":["QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o"]};
const pattern4 = new RegExp("^Qm[1-9A-HJ-NP-Za-km-z]{44}$", "u");

function validate22(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate22.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((data.id === undefined) && (missing0 = "id")) || ((data.formats === undefined) && (missing0 = "formats"))){
validate22.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
const _errs1 = errors;
for(const key0 in data){
if(!((((((key0 === "id") || (key0 === "docId")) || (key0 === "datasetId")) || (key0 === "formats")) || (key0 === "validUntil")) || (key0 === "dataset"))){
validate22.errors = [{instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs1 === errors){
if(data.id !== undefined){
const _errs2 = errors;
if(typeof data.id !== "string"){
validate22.errors = [{instancePath:instancePath+"/id",schemaPath:"#/properties/id/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs2 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.docId !== undefined){
let data1 = data.docId;
const _errs4 = errors;
const _errs5 = errors;
if(errors === _errs5){
if(typeof data1 === "string"){
if(!pattern4.test(data1)){
validate22.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/pattern",keyword:"pattern",params:{pattern: "^Qm[1-9A-HJ-NP-Za-km-z]{44}$"},message:"must match pattern \""+"^Qm[1-9A-HJ-NP-Za-km-z]{44}$"+"\""}];
return false;
}
}
else {
validate22.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.datasetId !== undefined){
const _errs7 = errors;
if(typeof data.datasetId !== "string"){
validate22.errors = [{instancePath:instancePath+"/datasetId",schemaPath:"#/properties/datasetId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs7 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.formats !== undefined){
let data3 = data.formats;
const _errs9 = errors;
if(errors === _errs9){
if(Array.isArray(data3)){
var valid2 = true;
const len0 = data3.length;
for(let i0=0; i0<len0; i0++){
const _errs11 = errors;
if(typeof data3[i0] !== "string"){
validate22.errors = [{instancePath:instancePath+"/formats/" + i0,schemaPath:"#/properties/formats/items/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid2 = _errs11 === errors;
if(!valid2){
break;
}
}
}
else {
validate22.errors = [{instancePath:instancePath+"/formats",schemaPath:"#/properties/formats/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs9 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.validUntil !== undefined){
const _errs13 = errors;
if(errors === _errs13){
if(errors === _errs13){
if(!(typeof data.validUntil === "string")){
validate22.errors = [{instancePath:instancePath+"/validUntil",schemaPath:"#/properties/validUntil/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid0 = _errs13 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.dataset !== undefined){
let data6 = data.dataset;
const _errs15 = errors;
if(errors === _errs15){
if(data6 && typeof data6 == "object" && !Array.isArray(data6)){
for(const key1 in data6){
const _errs18 = errors;
if(typeof data6[key1] !== "string"){
validate22.errors = [{instancePath:instancePath+"/dataset/" + key1.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/dataset/additionalProperties/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid3 = _errs18 === errors;
if(!valid3){
break;
}
}
}
else {
validate22.errors = [{instancePath:instancePath+"/dataset",schemaPath:"#/properties/dataset/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs15 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
}
}
else {
validate22.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate22.errors = vErrors;
return errors === 0;
}
validate22.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};

const schema37 = {"type":"object","description":"One move of a transfer, by either side.","required":["state","by","at","outcome"],"properties":{"state":{"$ref":"#/components/schemas/TransferState"},"by":{"$ref":"#/components/schemas/Role"},"actor":{"type":"string","description":"The subject of the token that made the move. Absent when the node made it."},"at":{"type":"string","format":"date-time"},"outcome":{"type":"string","description":"- `pending`: this side's move, which the other has yet to acknowledge.\n- `applied`: it changed the state.\n- `concurred`: it named the state that the other side's move had just brought about. With the code `gap`,\n  `unevaluated`, `held` or `hold-lifted`, or that of an identity rule, it is no move but a note.\n- `superseded`: another move came first or outranked it.\n- `failed`: the other side refused it, or never answered.\n","enum":["pending","applied","concurred","superseded","failed"]},"messageId":{"type":"string"},"code":{"$ref":"#/components/schemas/Code"},"reason":{"$ref":"#/components/schemas/Reason"},"undelivered":{"$ref":"#/components/schemas/Undelivered"}}};
const schema39 = {"type":"string","enum":["provider","consumer"]};
const schema40 = {"type":"string","description":"A short, machine-readable cause.","maxLength":255};
const schema41 = {"type":"array","description":"The cause in words. Items are strings or objects. Past 8,192 characters it is stored as text, cut short.","maxItems":100,"items":{},"examples":[["Policy violation"]]};
const schema42 = {"type":"object","description":"Present while the move's message has not reached the other side.","required":["attempts","failed"],"properties":{"attempts":{"type":"integer"},"failed":{"type":"boolean","description":"Whether the node has given up."},"lastError":{"type":"string"}}};

function validate24(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate24.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((((data.state === undefined) && (missing0 = "state")) || ((data.by === undefined) && (missing0 = "by"))) || ((data.at === undefined) && (missing0 = "at"))) || ((data.outcome === undefined) && (missing0 = "outcome"))){
validate24.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
if(data.state !== undefined){
let data0 = data.state;
const _errs1 = errors;
if(typeof data0 !== "string"){
validate24.errors = [{instancePath:instancePath+"/state",schemaPath:"#/components/schemas/TransferState/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(((((data0 === "REQUESTED") || (data0 === "STARTED")) || (data0 === "SUSPENDED")) || (data0 === "COMPLETED")) || (data0 === "TERMINATED"))){
validate24.errors = [{instancePath:instancePath+"/state",schemaPath:"#/components/schemas/TransferState/enum",keyword:"enum",params:{allowedValues: schema36.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs1 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.by !== undefined){
let data1 = data.by;
const _errs4 = errors;
if(typeof data1 !== "string"){
validate24.errors = [{instancePath:instancePath+"/by",schemaPath:"#/components/schemas/Role/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!((data1 === "provider") || (data1 === "consumer"))){
validate24.errors = [{instancePath:instancePath+"/by",schemaPath:"#/components/schemas/Role/enum",keyword:"enum",params:{allowedValues: schema39.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.actor !== undefined){
const _errs7 = errors;
if(typeof data.actor !== "string"){
validate24.errors = [{instancePath:instancePath+"/actor",schemaPath:"#/properties/actor/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs7 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.at !== undefined){
const _errs9 = errors;
if(errors === _errs9){
if(errors === _errs9){
if(!(typeof data.at === "string")){
validate24.errors = [{instancePath:instancePath+"/at",schemaPath:"#/properties/at/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid0 = _errs9 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.outcome !== undefined){
let data4 = data.outcome;
const _errs11 = errors;
if(typeof data4 !== "string"){
validate24.errors = [{instancePath:instancePath+"/outcome",schemaPath:"#/properties/outcome/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(((((data4 === "pending") || (data4 === "applied")) || (data4 === "concurred")) || (data4 === "superseded")) || (data4 === "failed"))){
validate24.errors = [{instancePath:instancePath+"/outcome",schemaPath:"#/properties/outcome/enum",keyword:"enum",params:{allowedValues: schema37.properties.outcome.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs11 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.messageId !== undefined){
const _errs13 = errors;
if(typeof data.messageId !== "string"){
validate24.errors = [{instancePath:instancePath+"/messageId",schemaPath:"#/properties/messageId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs13 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.code !== undefined){
let data6 = data.code;
const _errs15 = errors;
const _errs16 = errors;
if(errors === _errs16){
if(typeof data6 === "string"){
if(data6.length > 255){
validate24.errors = [{instancePath:instancePath+"/code",schemaPath:"#/components/schemas/Code/maxLength",keyword:"maxLength",params:{limit: 255},message:"must NOT have more than 255 characters"}];
return false;
}
}
else {
validate24.errors = [{instancePath:instancePath+"/code",schemaPath:"#/components/schemas/Code/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs15 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.reason !== undefined){
let data7 = data.reason;
const _errs18 = errors;
const _errs19 = errors;
if(errors === _errs19){
if(Array.isArray(data7)){
if(data7.length > 100){
validate24.errors = [{instancePath:instancePath+"/reason",schemaPath:"#/components/schemas/Reason/maxItems",keyword:"maxItems",params:{limit: 100},message:"must NOT have more than 100 items"}];
return false;
}
}
else {
validate24.errors = [{instancePath:instancePath+"/reason",schemaPath:"#/components/schemas/Reason/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs18 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.undelivered !== undefined){
let data8 = data.undelivered;
const _errs21 = errors;
const _errs22 = errors;
if(errors === _errs22){
if(data8 && typeof data8 == "object" && !Array.isArray(data8)){
let missing1;
if(((data8.attempts === undefined) && (missing1 = "attempts")) || ((data8.failed === undefined) && (missing1 = "failed"))){
validate24.errors = [{instancePath:instancePath+"/undelivered",schemaPath:"#/components/schemas/Undelivered/required",keyword:"required",params:{missingProperty: missing1},message:"must have required property '"+missing1+"'"}];
return false;
}
else {
if(data8.attempts !== undefined){
let data9 = data8.attempts;
const _errs24 = errors;
if(!((typeof data9 == "number") && (!(data9 % 1) && !isNaN(data9)))){
validate24.errors = [{instancePath:instancePath+"/undelivered/attempts",schemaPath:"#/components/schemas/Undelivered/properties/attempts/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid6 = _errs24 === errors;
}
else {
var valid6 = true;
}
if(valid6){
if(data8.failed !== undefined){
const _errs26 = errors;
if(typeof data8.failed !== "boolean"){
validate24.errors = [{instancePath:instancePath+"/undelivered/failed",schemaPath:"#/components/schemas/Undelivered/properties/failed/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid6 = _errs26 === errors;
}
else {
var valid6 = true;
}
if(valid6){
if(data8.lastError !== undefined){
const _errs28 = errors;
if(typeof data8.lastError !== "string"){
validate24.errors = [{instancePath:instancePath+"/undelivered/lastError",schemaPath:"#/components/schemas/Undelivered/properties/lastError/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid6 = _errs28 === errors;
}
else {
var valid6 = true;
}
}
}
}
}
else {
validate24.errors = [{instancePath:instancePath+"/undelivered",schemaPath:"#/components/schemas/Undelivered/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs21 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
}
}
}
}
else {
validate24.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate24.errors = vErrors;
return errors === 0;
}
validate24.evaluated = {"props":{"state":true,"by":true,"actor":true,"at":true,"outcome":true,"messageId":true,"code":true,"reason":true,"undelivered":true},"dynamicProps":false,"dynamicItems":false};

const schema43 = {"type":"object","description":"One body that was sent or, on the consumer's side, received.","required":["at","complete"],"properties":{"at":{"type":"string","format":"date-time"},"complete":{"type":"boolean","description":"False when it broke off, was refused or is still under way."},"docId":{"$ref":"#/components/schemas/DocId"},"size":{"type":"integer","format":"int64","description":"The bytes that `docId` covers. Both are absent when the node died during the delivery."},"resumedFrom":{"type":"integer","format":"int64","description":"So many bytes at the start went in earlier deliveries of this transfer or, for a file of a folder or prefix, under this agreement, and were not sent again. `docId` and `size` include them."},"mediaType":{"type":"string","description":"The form in which it was sent."},"path":{"type":"string","description":"The file's name or, in a dataset of files, its path."},"lastId":{"type":"integer","format":"int64","description":"For a batch in this node's inbox, the id of its last measurement."},"lost":{"type":"boolean","description":"The consumer has signed that it arrived, and has since been restored from an earlier backup."},"clockDoubt":{"$ref":"#/components/schemas/ClockDoubt"},"request":{"$ref":"#/components/schemas/ApiRequest"},"status":{"type":"integer","description":"The HTTP status with which an API answered `request`."},"query":{"$ref":"#/components/schemas/DeliveryQuery"},"page":{"$ref":"#/components/schemas/DeliveredPage"},"gaps":{"$ref":"#/components/schemas/Gaps"}}};
const schema48 = {"type":"object","description":"What was asked for. Empty for the dataset as agreed, and absent from what Waybill 0.1.0 recorded.","properties":{"sensorId":{"type":"string"},"measurementType":{"type":"string"},"values":{"type":"string","description":"`numeric` when records of text or data were left out, since JSON cannot hold them."},"from":{"type":"string"},"to":{"type":"string"},"limit":{"type":"integer"},"cursor":{"type":"string"}}};
const schema49 = {"type":"object","description":"Where a body of measurements lies in what was asked for. Only the provider records it.","required":["count","first","last"],"properties":{"count":{"type":"integer","description":"The measurements in it."},"first":{"type":"boolean","description":"It begins at the beginning."},"last":{"type":"boolean","description":"Nothing followed it, and its period was over."},"drained":{"type":"boolean","description":"Nothing followed it at the time."},"next":{"type":"string","description":"For an empty page from the beginning, the cursor that is still the beginning."}}};
const schema46 = {"type":"object","description":"The consumer's request to an API. It has nothing of the backend's own address.","required":["method"],"properties":{"method":{"type":"string"},"path":{"type":"string","description":"Below the API, with its leading slash, percent-encoded."},"query":{"type":"string","description":"Without its question mark, percent-encoded."},"docId":{"$ref":"#/components/schemas/DocId"},"size":{"type":"integer","format":"int64","description":"Of its body, which `docId` covers. Both are absent without one."},"mediaType":{"type":"string"}}};

function validate27(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate27.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if((data.method === undefined) && (missing0 = "method")){
validate27.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
if(data.method !== undefined){
const _errs1 = errors;
if(typeof data.method !== "string"){
validate27.errors = [{instancePath:instancePath+"/method",schemaPath:"#/properties/method/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs1 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.path !== undefined){
const _errs3 = errors;
if(typeof data.path !== "string"){
validate27.errors = [{instancePath:instancePath+"/path",schemaPath:"#/properties/path/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs3 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.query !== undefined){
const _errs5 = errors;
if(typeof data.query !== "string"){
validate27.errors = [{instancePath:instancePath+"/query",schemaPath:"#/properties/query/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs5 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.docId !== undefined){
let data3 = data.docId;
const _errs7 = errors;
const _errs8 = errors;
if(errors === _errs8){
if(typeof data3 === "string"){
if(!pattern4.test(data3)){
validate27.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/pattern",keyword:"pattern",params:{pattern: "^Qm[1-9A-HJ-NP-Za-km-z]{44}$"},message:"must match pattern \""+"^Qm[1-9A-HJ-NP-Za-km-z]{44}$"+"\""}];
return false;
}
}
else {
validate27.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs7 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.size !== undefined){
let data4 = data.size;
const _errs10 = errors;
if(!((typeof data4 == "number") && (!(data4 % 1) && !isNaN(data4)))){
validate27.errors = [{instancePath:instancePath+"/size",schemaPath:"#/properties/size/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid0 = _errs10 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.mediaType !== undefined){
const _errs12 = errors;
if(typeof data.mediaType !== "string"){
validate27.errors = [{instancePath:instancePath+"/mediaType",schemaPath:"#/properties/mediaType/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs12 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
}
else {
validate27.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate27.errors = vErrors;
return errors === 0;
}
validate27.evaluated = {"props":{"method":true,"path":true,"query":true,"docId":true,"size":true,"mediaType":true},"dynamicProps":false,"dynamicItems":false};

const schema50 = {"type":"array","description":"What belongs in this part of a pull or a push, and is not there. Absent when nothing is known to be missing.","maxItems":10,"items":{"$ref":"#/components/schemas/Gap"}};
const schema51 = {"type":"object","required":["cause"],"properties":{"cause":{"type":"string","description":"- `retention`: measurements were removed before they were read.\n- `restore`: the cursor is from after the backup that the node was restored from. What it accepted in between is lost.\n","enum":["retention","restore"]},"count":{"type":"integer","format":"int64","description":"How many are missing. Unknown after a restore."},"exact":{"type":"boolean","description":"False when `count` is only the most that can be missing."},"from":{"type":"string","format":"date-time","description":"None of them was taken before this."},"to":{"type":"string","format":"date-time","description":"None of them was taken after this."}}};

function validate29(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate29.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(Array.isArray(data)){
if(data.length > 10){
validate29.errors = [{instancePath,schemaPath:"#/maxItems",keyword:"maxItems",params:{limit: 10},message:"must NOT have more than 10 items"}];
return false;
}
else {
var valid0 = true;
const len0 = data.length;
for(let i0=0; i0<len0; i0++){
let data0 = data[i0];
const _errs1 = errors;
const _errs2 = errors;
if(errors === _errs2){
if(data0 && typeof data0 == "object" && !Array.isArray(data0)){
let missing0;
if((data0.cause === undefined) && (missing0 = "cause")){
validate29.errors = [{instancePath:instancePath+"/" + i0,schemaPath:"#/components/schemas/Gap/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
if(data0.cause !== undefined){
let data1 = data0.cause;
const _errs4 = errors;
if(typeof data1 !== "string"){
validate29.errors = [{instancePath:instancePath+"/" + i0+"/cause",schemaPath:"#/components/schemas/Gap/properties/cause/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!((data1 === "retention") || (data1 === "restore"))){
validate29.errors = [{instancePath:instancePath+"/" + i0+"/cause",schemaPath:"#/components/schemas/Gap/properties/cause/enum",keyword:"enum",params:{allowedValues: schema51.properties.cause.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid2 = _errs4 === errors;
}
else {
var valid2 = true;
}
if(valid2){
if(data0.count !== undefined){
let data2 = data0.count;
const _errs6 = errors;
if(!((typeof data2 == "number") && (!(data2 % 1) && !isNaN(data2)))){
validate29.errors = [{instancePath:instancePath+"/" + i0+"/count",schemaPath:"#/components/schemas/Gap/properties/count/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid2 = _errs6 === errors;
}
else {
var valid2 = true;
}
if(valid2){
if(data0.exact !== undefined){
const _errs8 = errors;
if(typeof data0.exact !== "boolean"){
validate29.errors = [{instancePath:instancePath+"/" + i0+"/exact",schemaPath:"#/components/schemas/Gap/properties/exact/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid2 = _errs8 === errors;
}
else {
var valid2 = true;
}
if(valid2){
if(data0.from !== undefined){
const _errs10 = errors;
if(errors === _errs10){
if(errors === _errs10){
if(!(typeof data0.from === "string")){
validate29.errors = [{instancePath:instancePath+"/" + i0+"/from",schemaPath:"#/components/schemas/Gap/properties/from/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid2 = _errs10 === errors;
}
else {
var valid2 = true;
}
if(valid2){
if(data0.to !== undefined){
const _errs12 = errors;
if(errors === _errs12){
if(errors === _errs12){
if(!(typeof data0.to === "string")){
validate29.errors = [{instancePath:instancePath+"/" + i0+"/to",schemaPath:"#/components/schemas/Gap/properties/to/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid2 = _errs12 === errors;
}
else {
var valid2 = true;
}
}
}
}
}
}
}
else {
validate29.errors = [{instancePath:instancePath+"/" + i0,schemaPath:"#/components/schemas/Gap/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs1 === errors;
if(!valid0){
break;
}
}
}
}
else {
validate29.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
validate29.errors = vErrors;
return errors === 0;
}
validate29.evaluated = {"items":true,"dynamicProps":false,"dynamicItems":false};


function validate26(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate26.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((data.at === undefined) && (missing0 = "at")) || ((data.complete === undefined) && (missing0 = "complete"))){
validate26.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
if(data.at !== undefined){
const _errs1 = errors;
if(errors === _errs1){
if(errors === _errs1){
if(!(typeof data.at === "string")){
validate26.errors = [{instancePath:instancePath+"/at",schemaPath:"#/properties/at/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid0 = _errs1 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.complete !== undefined){
const _errs3 = errors;
if(typeof data.complete !== "boolean"){
validate26.errors = [{instancePath:instancePath+"/complete",schemaPath:"#/properties/complete/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid0 = _errs3 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.docId !== undefined){
let data2 = data.docId;
const _errs5 = errors;
const _errs6 = errors;
if(errors === _errs6){
if(typeof data2 === "string"){
if(!pattern4.test(data2)){
validate26.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/pattern",keyword:"pattern",params:{pattern: "^Qm[1-9A-HJ-NP-Za-km-z]{44}$"},message:"must match pattern \""+"^Qm[1-9A-HJ-NP-Za-km-z]{44}$"+"\""}];
return false;
}
}
else {
validate26.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs5 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.size !== undefined){
let data3 = data.size;
const _errs8 = errors;
if(!((typeof data3 == "number") && (!(data3 % 1) && !isNaN(data3)))){
validate26.errors = [{instancePath:instancePath+"/size",schemaPath:"#/properties/size/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid0 = _errs8 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.resumedFrom !== undefined){
let data4 = data.resumedFrom;
const _errs10 = errors;
if(!((typeof data4 == "number") && (!(data4 % 1) && !isNaN(data4)))){
validate26.errors = [{instancePath:instancePath+"/resumedFrom",schemaPath:"#/properties/resumedFrom/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid0 = _errs10 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.mediaType !== undefined){
const _errs12 = errors;
if(typeof data.mediaType !== "string"){
validate26.errors = [{instancePath:instancePath+"/mediaType",schemaPath:"#/properties/mediaType/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs12 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.path !== undefined){
const _errs14 = errors;
if(typeof data.path !== "string"){
validate26.errors = [{instancePath:instancePath+"/path",schemaPath:"#/properties/path/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs14 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.lastId !== undefined){
let data7 = data.lastId;
const _errs16 = errors;
if(!((typeof data7 == "number") && (!(data7 % 1) && !isNaN(data7)))){
validate26.errors = [{instancePath:instancePath+"/lastId",schemaPath:"#/properties/lastId/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid0 = _errs16 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.lost !== undefined){
const _errs18 = errors;
if(typeof data.lost !== "boolean"){
validate26.errors = [{instancePath:instancePath+"/lost",schemaPath:"#/properties/lost/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid0 = _errs18 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.clockDoubt !== undefined){
const _errs20 = errors;
if(typeof data.clockDoubt !== "string"){
validate26.errors = [{instancePath:instancePath+"/clockDoubt",schemaPath:"#/components/schemas/ClockDoubt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs20 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.request !== undefined){
const _errs23 = errors;
if(!(validate27(data.request, {instancePath:instancePath+"/request",parentData:data,parentDataProperty:"request",rootData,dynamicAnchors}))){
vErrors = vErrors === null ? validate27.errors : vErrors.concat(validate27.errors);
errors = vErrors.length;
}
var valid0 = _errs23 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.status !== undefined){
let data11 = data.status;
const _errs24 = errors;
if(!((typeof data11 == "number") && (!(data11 % 1) && !isNaN(data11)))){
validate26.errors = [{instancePath:instancePath+"/status",schemaPath:"#/properties/status/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid0 = _errs24 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.query !== undefined){
let data12 = data.query;
const _errs26 = errors;
const _errs27 = errors;
if(errors === _errs27){
if(data12 && typeof data12 == "object" && !Array.isArray(data12)){
if(data12.sensorId !== undefined){
const _errs29 = errors;
if(typeof data12.sensorId !== "string"){
validate26.errors = [{instancePath:instancePath+"/query/sensorId",schemaPath:"#/components/schemas/DeliveryQuery/properties/sensorId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid4 = _errs29 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data12.measurementType !== undefined){
const _errs31 = errors;
if(typeof data12.measurementType !== "string"){
validate26.errors = [{instancePath:instancePath+"/query/measurementType",schemaPath:"#/components/schemas/DeliveryQuery/properties/measurementType/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid4 = _errs31 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data12.values !== undefined){
const _errs33 = errors;
if(typeof data12.values !== "string"){
validate26.errors = [{instancePath:instancePath+"/query/values",schemaPath:"#/components/schemas/DeliveryQuery/properties/values/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid4 = _errs33 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data12.from !== undefined){
const _errs35 = errors;
if(typeof data12.from !== "string"){
validate26.errors = [{instancePath:instancePath+"/query/from",schemaPath:"#/components/schemas/DeliveryQuery/properties/from/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid4 = _errs35 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data12.to !== undefined){
const _errs37 = errors;
if(typeof data12.to !== "string"){
validate26.errors = [{instancePath:instancePath+"/query/to",schemaPath:"#/components/schemas/DeliveryQuery/properties/to/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid4 = _errs37 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data12.limit !== undefined){
let data18 = data12.limit;
const _errs39 = errors;
if(!((typeof data18 == "number") && (!(data18 % 1) && !isNaN(data18)))){
validate26.errors = [{instancePath:instancePath+"/query/limit",schemaPath:"#/components/schemas/DeliveryQuery/properties/limit/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid4 = _errs39 === errors;
}
else {
var valid4 = true;
}
if(valid4){
if(data12.cursor !== undefined){
const _errs41 = errors;
if(typeof data12.cursor !== "string"){
validate26.errors = [{instancePath:instancePath+"/query/cursor",schemaPath:"#/components/schemas/DeliveryQuery/properties/cursor/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid4 = _errs41 === errors;
}
else {
var valid4 = true;
}
}
}
}
}
}
}
}
else {
validate26.errors = [{instancePath:instancePath+"/query",schemaPath:"#/components/schemas/DeliveryQuery/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs26 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.page !== undefined){
let data20 = data.page;
const _errs43 = errors;
const _errs44 = errors;
if(errors === _errs44){
if(data20 && typeof data20 == "object" && !Array.isArray(data20)){
let missing1;
if((((data20.count === undefined) && (missing1 = "count")) || ((data20.first === undefined) && (missing1 = "first"))) || ((data20.last === undefined) && (missing1 = "last"))){
validate26.errors = [{instancePath:instancePath+"/page",schemaPath:"#/components/schemas/DeliveredPage/required",keyword:"required",params:{missingProperty: missing1},message:"must have required property '"+missing1+"'"}];
return false;
}
else {
if(data20.count !== undefined){
let data21 = data20.count;
const _errs46 = errors;
if(!((typeof data21 == "number") && (!(data21 % 1) && !isNaN(data21)))){
validate26.errors = [{instancePath:instancePath+"/page/count",schemaPath:"#/components/schemas/DeliveredPage/properties/count/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid6 = _errs46 === errors;
}
else {
var valid6 = true;
}
if(valid6){
if(data20.first !== undefined){
const _errs48 = errors;
if(typeof data20.first !== "boolean"){
validate26.errors = [{instancePath:instancePath+"/page/first",schemaPath:"#/components/schemas/DeliveredPage/properties/first/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid6 = _errs48 === errors;
}
else {
var valid6 = true;
}
if(valid6){
if(data20.last !== undefined){
const _errs50 = errors;
if(typeof data20.last !== "boolean"){
validate26.errors = [{instancePath:instancePath+"/page/last",schemaPath:"#/components/schemas/DeliveredPage/properties/last/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid6 = _errs50 === errors;
}
else {
var valid6 = true;
}
if(valid6){
if(data20.drained !== undefined){
const _errs52 = errors;
if(typeof data20.drained !== "boolean"){
validate26.errors = [{instancePath:instancePath+"/page/drained",schemaPath:"#/components/schemas/DeliveredPage/properties/drained/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid6 = _errs52 === errors;
}
else {
var valid6 = true;
}
if(valid6){
if(data20.next !== undefined){
const _errs54 = errors;
if(typeof data20.next !== "string"){
validate26.errors = [{instancePath:instancePath+"/page/next",schemaPath:"#/components/schemas/DeliveredPage/properties/next/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid6 = _errs54 === errors;
}
else {
var valid6 = true;
}
}
}
}
}
}
}
else {
validate26.errors = [{instancePath:instancePath+"/page",schemaPath:"#/components/schemas/DeliveredPage/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs43 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.gaps !== undefined){
const _errs56 = errors;
if(!(validate29(data.gaps, {instancePath:instancePath+"/gaps",parentData:data,parentDataProperty:"gaps",rootData,dynamicAnchors}))){
vErrors = vErrors === null ? validate29.errors : vErrors.concat(validate29.errors);
errors = vErrors.length;
}
var valid0 = _errs56 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
validate26.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate26.errors = vErrors;
return errors === 0;
}
validate26.evaluated = {"props":{"at":true,"complete":true,"docId":true,"size":true,"resumedFrom":true,"mediaType":true,"path":true,"lastId":true,"lost":true,"clockDoubt":true,"request":true,"status":true,"query":true,"page":true,"gaps":true},"dynamicProps":false,"dynamicItems":false};


function validate21(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate21.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((((((((((((((data.type === undefined) && (missing0 = "type")) || ((data.issuedAt === undefined) && (missing0 = "issuedAt"))) || ((data.sequence === undefined) && (missing0 = "sequence"))) || ((data.previous === undefined) && (missing0 = "previous"))) || ((data.final === undefined) && (missing0 = "final"))) || ((data.providerId === undefined) && (missing0 = "providerId"))) || ((data.consumerId === undefined) && (missing0 = "consumerId"))) || ((data.providerPid === undefined) && (missing0 = "providerPid"))) || ((data.consumerPid === undefined) && (missing0 = "consumerPid"))) || ((data.agreement === undefined) && (missing0 = "agreement"))) || ((data.format === undefined) && (missing0 = "format"))) || ((data.state === undefined) && (missing0 = "state"))) || ((data.history === undefined) && (missing0 = "history"))) || ((data.deliveries === undefined) && (missing0 = "deliveries"))){
validate21.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
const _errs1 = errors;
for(const key0 in data){
if(!(func1.call(schema32.properties, key0))){
validate21.errors = [{instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs1 === errors){
if(data.type !== undefined){
let data0 = data.type;
const _errs2 = errors;
if(typeof data0 !== "string"){
validate21.errors = [{instancePath:instancePath+"/type",schemaPath:"#/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(data0 === "waybill-receipt/1")){
validate21.errors = [{instancePath:instancePath+"/type",schemaPath:"#/properties/type/enum",keyword:"enum",params:{allowedValues: schema32.properties.type.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs2 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.issuedAt !== undefined){
const _errs4 = errors;
if(errors === _errs4){
if(errors === _errs4){
if(!(typeof data.issuedAt === "string")){
validate21.errors = [{instancePath:instancePath+"/issuedAt",schemaPath:"#/properties/issuedAt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.clockDoubt !== undefined){
const _errs6 = errors;
if(typeof data.clockDoubt !== "string"){
validate21.errors = [{instancePath:instancePath+"/clockDoubt",schemaPath:"#/components/schemas/ClockDoubt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs6 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.sequence !== undefined){
let data3 = data.sequence;
const _errs9 = errors;
if(!((typeof data3 == "number") && (!(data3 % 1) && !isNaN(data3)))){
validate21.errors = [{instancePath:instancePath+"/sequence",schemaPath:"#/properties/sequence/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid0 = _errs9 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.previous !== undefined){
let data4 = data.previous;
const _errs11 = errors;
if((typeof data4 !== "string") && (data4 !== null)){
validate21.errors = [{instancePath:instancePath+"/previous",schemaPath:"#/properties/previous/type",keyword:"type",params:{type: schema32.properties.previous.type},message:"must be string,null"}];
return false;
}
var valid0 = _errs11 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.final !== undefined){
const _errs13 = errors;
if(typeof data.final !== "boolean"){
validate21.errors = [{instancePath:instancePath+"/final",schemaPath:"#/properties/final/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid0 = _errs13 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.providerId !== undefined){
const _errs15 = errors;
if(typeof data.providerId !== "string"){
validate21.errors = [{instancePath:instancePath+"/providerId",schemaPath:"#/properties/providerId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs15 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.consumerId !== undefined){
const _errs17 = errors;
if(typeof data.consumerId !== "string"){
validate21.errors = [{instancePath:instancePath+"/consumerId",schemaPath:"#/properties/consumerId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs17 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.providerPid !== undefined){
const _errs19 = errors;
if(typeof data.providerPid !== "string"){
validate21.errors = [{instancePath:instancePath+"/providerPid",schemaPath:"#/properties/providerPid/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs19 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.consumerPid !== undefined){
const _errs21 = errors;
if(typeof data.consumerPid !== "string"){
validate21.errors = [{instancePath:instancePath+"/consumerPid",schemaPath:"#/properties/consumerPid/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs21 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.agreement !== undefined){
const _errs23 = errors;
if(!(validate22(data.agreement, {instancePath:instancePath+"/agreement",parentData:data,parentDataProperty:"agreement",rootData,dynamicAnchors}))){
vErrors = vErrors === null ? validate22.errors : vErrors.concat(validate22.errors);
errors = vErrors.length;
}
var valid0 = _errs23 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.format !== undefined){
const _errs24 = errors;
if(typeof data.format !== "string"){
validate21.errors = [{instancePath:instancePath+"/format",schemaPath:"#/properties/format/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs24 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.state !== undefined){
let data12 = data.state;
const _errs26 = errors;
if(typeof data12 !== "string"){
validate21.errors = [{instancePath:instancePath+"/state",schemaPath:"#/components/schemas/TransferState/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(((((data12 === "REQUESTED") || (data12 === "STARTED")) || (data12 === "SUSPENDED")) || (data12 === "COMPLETED")) || (data12 === "TERMINATED"))){
validate21.errors = [{instancePath:instancePath+"/state",schemaPath:"#/components/schemas/TransferState/enum",keyword:"enum",params:{allowedValues: schema36.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs26 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.history !== undefined){
let data13 = data.history;
const _errs29 = errors;
if(errors === _errs29){
if(Array.isArray(data13)){
var valid3 = true;
const len0 = data13.length;
for(let i0=0; i0<len0; i0++){
const _errs31 = errors;
if(!(validate24(data13[i0], {instancePath:instancePath+"/history/" + i0,parentData:data13,parentDataProperty:i0,rootData,dynamicAnchors}))){
vErrors = vErrors === null ? validate24.errors : vErrors.concat(validate24.errors);
errors = vErrors.length;
}
var valid3 = _errs31 === errors;
if(!valid3){
break;
}
}
}
else {
validate21.errors = [{instancePath:instancePath+"/history",schemaPath:"#/properties/history/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs29 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.deliveries !== undefined){
let data15 = data.deliveries;
const _errs32 = errors;
if(errors === _errs32){
if(Array.isArray(data15)){
var valid4 = true;
const len1 = data15.length;
for(let i1=0; i1<len1; i1++){
const _errs34 = errors;
if(!(validate26(data15[i1], {instancePath:instancePath+"/deliveries/" + i1,parentData:data15,parentDataProperty:i1,rootData,dynamicAnchors}))){
vErrors = vErrors === null ? validate26.errors : vErrors.concat(validate26.errors);
errors = vErrors.length;
}
var valid4 = _errs34 === errors;
if(!valid4){
break;
}
}
}
else {
validate21.errors = [{instancePath:instancePath+"/deliveries",schemaPath:"#/properties/deliveries/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs32 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
validate21.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate21.errors = vErrors;
return errors === 0;
}
validate21.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};

export const fitsConfirmation = validate32;
const schema52 = {"type":"object","description":"The payload of the consumer's JWS. It compares one receipt with the consumer's own record.","additionalProperties":false,"required":["type","meaning","issuedAt","outcome","receipt","agreement","providerId","consumerId","providerPid","consumerPid","deliveries"],"properties":{"type":{"type":"string","enum":["waybill-confirmation/1"]},"meaning":{"type":"string","enum":["received, not accepted"]},"issuedAt":{"type":"string","format":"date-time"},"clockDoubt":{"$ref":"#/components/schemas/ClockDoubt"},"outcome":{"type":"string","enum":["confirmed","disputed"]},"receipt":{"$ref":"#/components/schemas/DocId"},"agreement":{"$ref":"#/components/schemas/ConfirmedAgreement"},"providerId":{"type":"string"},"consumerId":{"type":"string"},"providerPid":{"type":"string"},"consumerPid":{"type":"string"},"deliveries":{"type":"array","description":"What arrived, by the consumer's own measure and clock.","items":{"$ref":"#/components/schemas/Arrival"}},"mismatches":{"type":"array","description":"A dispute has at least one, and a confirmation none.","items":{"$ref":"#/components/schemas/Mismatch"}}}};
const schema55 = {"type":"object","additionalProperties":false,"description":"A negotiated one has its address too.","required":["id"],"properties":{"id":{"type":"string"},"docId":{"$ref":"#/components/schemas/DocId"}}};

function validate33(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate33.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if((data.id === undefined) && (missing0 = "id")){
validate33.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
const _errs1 = errors;
for(const key0 in data){
if(!((key0 === "id") || (key0 === "docId"))){
validate33.errors = [{instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs1 === errors){
if(data.id !== undefined){
const _errs2 = errors;
if(typeof data.id !== "string"){
validate33.errors = [{instancePath:instancePath+"/id",schemaPath:"#/properties/id/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs2 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.docId !== undefined){
let data1 = data.docId;
const _errs4 = errors;
const _errs5 = errors;
if(errors === _errs5){
if(typeof data1 === "string"){
if(!pattern4.test(data1)){
validate33.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/pattern",keyword:"pattern",params:{pattern: "^Qm[1-9A-HJ-NP-Za-km-z]{44}$"},message:"must match pattern \""+"^Qm[1-9A-HJ-NP-Za-km-z]{44}$"+"\""}];
return false;
}
}
else {
validate33.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
else {
validate33.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate33.errors = vErrors;
return errors === 0;
}
validate33.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};

const schema57 = {"type":"object","additionalProperties":false,"required":["at","complete"],"properties":{"at":{"type":"string","format":"date-time"},"complete":{"type":"boolean"},"docId":{"$ref":"#/components/schemas/DocId"},"size":{"type":"integer","format":"int64"}}};

function validate35(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate35.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((data.at === undefined) && (missing0 = "at")) || ((data.complete === undefined) && (missing0 = "complete"))){
validate35.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
const _errs1 = errors;
for(const key0 in data){
if(!((((key0 === "at") || (key0 === "complete")) || (key0 === "docId")) || (key0 === "size"))){
validate35.errors = [{instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs1 === errors){
if(data.at !== undefined){
const _errs2 = errors;
if(errors === _errs2){
if(errors === _errs2){
if(!(typeof data.at === "string")){
validate35.errors = [{instancePath:instancePath+"/at",schemaPath:"#/properties/at/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid0 = _errs2 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.complete !== undefined){
const _errs4 = errors;
if(typeof data.complete !== "boolean"){
validate35.errors = [{instancePath:instancePath+"/complete",schemaPath:"#/properties/complete/type",keyword:"type",params:{type: "boolean"},message:"must be boolean"}];
return false;
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.docId !== undefined){
let data2 = data.docId;
const _errs6 = errors;
const _errs7 = errors;
if(errors === _errs7){
if(typeof data2 === "string"){
if(!pattern4.test(data2)){
validate35.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/pattern",keyword:"pattern",params:{pattern: "^Qm[1-9A-HJ-NP-Za-km-z]{44}$"},message:"must match pattern \""+"^Qm[1-9A-HJ-NP-Za-km-z]{44}$"+"\""}];
return false;
}
}
else {
validate35.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs6 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.size !== undefined){
let data3 = data.size;
const _errs9 = errors;
if(!((typeof data3 == "number") && (!(data3 % 1) && !isNaN(data3)))){
validate35.errors = [{instancePath:instancePath+"/size",schemaPath:"#/properties/size/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid0 = _errs9 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
else {
validate35.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate35.errors = vErrors;
return errors === 0;
}
validate35.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};

const schema59 = {"type":"object","additionalProperties":false,"required":["problem"],"properties":{"problem":{"type":"string","description":"`not-received`: the receipt lists a whole delivery of which the consumer has no record. `not-listed`: the consumer\nreceived a body that no receipt lists. `other-terms`: the receipt names other parties, pids or another agreement.\n","enum":["not-received","not-listed","other-terms"]},"delivery":{"type":"integer","minimum":1,"maximum":1000000,"description":"Its place among the receipt's deliveries, from 1."},"docId":{"$ref":"#/components/schemas/DocId"},"field":{"type":"string","maxLength":64,"description":"The receipt's field that differs."}}};

function validate37(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate37.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if((data.problem === undefined) && (missing0 = "problem")){
validate37.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
const _errs1 = errors;
for(const key0 in data){
if(!((((key0 === "problem") || (key0 === "delivery")) || (key0 === "docId")) || (key0 === "field"))){
validate37.errors = [{instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs1 === errors){
if(data.problem !== undefined){
let data0 = data.problem;
const _errs2 = errors;
if(typeof data0 !== "string"){
validate37.errors = [{instancePath:instancePath+"/problem",schemaPath:"#/properties/problem/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(((data0 === "not-received") || (data0 === "not-listed")) || (data0 === "other-terms"))){
validate37.errors = [{instancePath:instancePath+"/problem",schemaPath:"#/properties/problem/enum",keyword:"enum",params:{allowedValues: schema59.properties.problem.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs2 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.delivery !== undefined){
let data1 = data.delivery;
const _errs4 = errors;
if(!((typeof data1 == "number") && (!(data1 % 1) && !isNaN(data1)))){
validate37.errors = [{instancePath:instancePath+"/delivery",schemaPath:"#/properties/delivery/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
if(errors === _errs4){
if(typeof data1 == "number"){
if(data1 > 1000000 || isNaN(data1)){
validate37.errors = [{instancePath:instancePath+"/delivery",schemaPath:"#/properties/delivery/maximum",keyword:"maximum",params:{comparison: "<=", limit: 1000000},message:"must be <= 1000000"}];
return false;
}
else {
if(data1 < 1 || isNaN(data1)){
validate37.errors = [{instancePath:instancePath+"/delivery",schemaPath:"#/properties/delivery/minimum",keyword:"minimum",params:{comparison: ">=", limit: 1},message:"must be >= 1"}];
return false;
}
}
}
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.docId !== undefined){
let data2 = data.docId;
const _errs6 = errors;
const _errs7 = errors;
if(errors === _errs7){
if(typeof data2 === "string"){
if(!pattern4.test(data2)){
validate37.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/pattern",keyword:"pattern",params:{pattern: "^Qm[1-9A-HJ-NP-Za-km-z]{44}$"},message:"must match pattern \""+"^Qm[1-9A-HJ-NP-Za-km-z]{44}$"+"\""}];
return false;
}
}
else {
validate37.errors = [{instancePath:instancePath+"/docId",schemaPath:"#/components/schemas/DocId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs6 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.field !== undefined){
let data3 = data.field;
const _errs9 = errors;
if(errors === _errs9){
if(typeof data3 === "string"){
if(data3.length > 64){
validate37.errors = [{instancePath:instancePath+"/field",schemaPath:"#/properties/field/maxLength",keyword:"maxLength",params:{limit: 64},message:"must NOT have more than 64 characters"}];
return false;
}
}
else {
validate37.errors = [{instancePath:instancePath+"/field",schemaPath:"#/properties/field/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs9 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
else {
validate37.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate37.errors = vErrors;
return errors === 0;
}
validate37.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};


function validate32(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate32.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if((((((((((((data.type === undefined) && (missing0 = "type")) || ((data.meaning === undefined) && (missing0 = "meaning"))) || ((data.issuedAt === undefined) && (missing0 = "issuedAt"))) || ((data.outcome === undefined) && (missing0 = "outcome"))) || ((data.receipt === undefined) && (missing0 = "receipt"))) || ((data.agreement === undefined) && (missing0 = "agreement"))) || ((data.providerId === undefined) && (missing0 = "providerId"))) || ((data.consumerId === undefined) && (missing0 = "consumerId"))) || ((data.providerPid === undefined) && (missing0 = "providerPid"))) || ((data.consumerPid === undefined) && (missing0 = "consumerPid"))) || ((data.deliveries === undefined) && (missing0 = "deliveries"))){
validate32.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
const _errs1 = errors;
for(const key0 in data){
if(!(func1.call(schema52.properties, key0))){
validate32.errors = [{instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs1 === errors){
if(data.type !== undefined){
let data0 = data.type;
const _errs2 = errors;
if(typeof data0 !== "string"){
validate32.errors = [{instancePath:instancePath+"/type",schemaPath:"#/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(data0 === "waybill-confirmation/1")){
validate32.errors = [{instancePath:instancePath+"/type",schemaPath:"#/properties/type/enum",keyword:"enum",params:{allowedValues: schema52.properties.type.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs2 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.meaning !== undefined){
let data1 = data.meaning;
const _errs4 = errors;
if(typeof data1 !== "string"){
validate32.errors = [{instancePath:instancePath+"/meaning",schemaPath:"#/properties/meaning/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(data1 === "received, not accepted")){
validate32.errors = [{instancePath:instancePath+"/meaning",schemaPath:"#/properties/meaning/enum",keyword:"enum",params:{allowedValues: schema52.properties.meaning.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.issuedAt !== undefined){
const _errs6 = errors;
if(errors === _errs6){
if(errors === _errs6){
if(!(typeof data.issuedAt === "string")){
validate32.errors = [{instancePath:instancePath+"/issuedAt",schemaPath:"#/properties/issuedAt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid0 = _errs6 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.clockDoubt !== undefined){
const _errs8 = errors;
if(typeof data.clockDoubt !== "string"){
validate32.errors = [{instancePath:instancePath+"/clockDoubt",schemaPath:"#/components/schemas/ClockDoubt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs8 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.outcome !== undefined){
let data4 = data.outcome;
const _errs11 = errors;
if(typeof data4 !== "string"){
validate32.errors = [{instancePath:instancePath+"/outcome",schemaPath:"#/properties/outcome/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!((data4 === "confirmed") || (data4 === "disputed"))){
validate32.errors = [{instancePath:instancePath+"/outcome",schemaPath:"#/properties/outcome/enum",keyword:"enum",params:{allowedValues: schema52.properties.outcome.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs11 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.receipt !== undefined){
let data5 = data.receipt;
const _errs13 = errors;
const _errs14 = errors;
if(errors === _errs14){
if(typeof data5 === "string"){
if(!pattern4.test(data5)){
validate32.errors = [{instancePath:instancePath+"/receipt",schemaPath:"#/components/schemas/DocId/pattern",keyword:"pattern",params:{pattern: "^Qm[1-9A-HJ-NP-Za-km-z]{44}$"},message:"must match pattern \""+"^Qm[1-9A-HJ-NP-Za-km-z]{44}$"+"\""}];
return false;
}
}
else {
validate32.errors = [{instancePath:instancePath+"/receipt",schemaPath:"#/components/schemas/DocId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs13 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.agreement !== undefined){
const _errs16 = errors;
if(!(validate33(data.agreement, {instancePath:instancePath+"/agreement",parentData:data,parentDataProperty:"agreement",rootData,dynamicAnchors}))){
vErrors = vErrors === null ? validate33.errors : vErrors.concat(validate33.errors);
errors = vErrors.length;
}
var valid0 = _errs16 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.providerId !== undefined){
const _errs17 = errors;
if(typeof data.providerId !== "string"){
validate32.errors = [{instancePath:instancePath+"/providerId",schemaPath:"#/properties/providerId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs17 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.consumerId !== undefined){
const _errs19 = errors;
if(typeof data.consumerId !== "string"){
validate32.errors = [{instancePath:instancePath+"/consumerId",schemaPath:"#/properties/consumerId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs19 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.providerPid !== undefined){
const _errs21 = errors;
if(typeof data.providerPid !== "string"){
validate32.errors = [{instancePath:instancePath+"/providerPid",schemaPath:"#/properties/providerPid/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs21 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.consumerPid !== undefined){
const _errs23 = errors;
if(typeof data.consumerPid !== "string"){
validate32.errors = [{instancePath:instancePath+"/consumerPid",schemaPath:"#/properties/consumerPid/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs23 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.deliveries !== undefined){
let data11 = data.deliveries;
const _errs25 = errors;
if(errors === _errs25){
if(Array.isArray(data11)){
var valid3 = true;
const len0 = data11.length;
for(let i0=0; i0<len0; i0++){
const _errs27 = errors;
if(!(validate35(data11[i0], {instancePath:instancePath+"/deliveries/" + i0,parentData:data11,parentDataProperty:i0,rootData,dynamicAnchors}))){
vErrors = vErrors === null ? validate35.errors : vErrors.concat(validate35.errors);
errors = vErrors.length;
}
var valid3 = _errs27 === errors;
if(!valid3){
break;
}
}
}
else {
validate32.errors = [{instancePath:instancePath+"/deliveries",schemaPath:"#/properties/deliveries/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs25 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.mismatches !== undefined){
let data13 = data.mismatches;
const _errs28 = errors;
if(errors === _errs28){
if(Array.isArray(data13)){
var valid4 = true;
const len1 = data13.length;
for(let i1=0; i1<len1; i1++){
const _errs30 = errors;
if(!(validate37(data13[i1], {instancePath:instancePath+"/mismatches/" + i1,parentData:data13,parentDataProperty:i1,rootData,dynamicAnchors}))){
vErrors = vErrors === null ? validate37.errors : vErrors.concat(validate37.errors);
errors = vErrors.length;
}
var valid4 = _errs30 === errors;
if(!valid4){
break;
}
}
}
else {
validate32.errors = [{instancePath:instancePath+"/mismatches",schemaPath:"#/properties/mismatches/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs28 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
validate32.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate32.errors = vErrors;
return errors === 0;
}
validate32.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};

export const fitsOutcomeRecord = validate39;
const schema61 = {"type":"object","description":"The provider's notarised statement of the answer to one receipt, or that none came in time.","additionalProperties":false,"required":["type","issuedAt","providerId","consumerId","providerPid","receipt","outcome"],"properties":{"type":{"type":"string","enum":["waybill-outcome/1"]},"issuedAt":{"type":"string","format":"date-time"},"clockDoubt":{"$ref":"#/components/schemas/ClockDoubt"},"providerId":{"type":"string"},"consumerId":{"type":"string"},"providerPid":{"type":"string"},"receipt":{"$ref":"#/components/schemas/DocId"},"outcome":{"$ref":"#/components/schemas/Outcome"},"confirmation":{"type":"string","description":"The consumer's JWS."},"key":{"type":"object","description":"The public JWK that the provider checked it with.","additionalProperties":{"type":"string"}},"keySource":{"type":"string","description":"Where the provider found that key. `message` is the JWS's own header, sent with the consumer's credential.","enum":["key-set","did","message"]}}};
const schema64 = {"type":"string","description":"`confirmed`: the consumer has signed that it received all that the receipt lists as sent whole. `disputed`: it has\nsigned that its own record differs. `unanswered`: the provider has had no answer.\n","enum":["confirmed","disputed","unanswered"]};

function validate39(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate39.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if((((((((data.type === undefined) && (missing0 = "type")) || ((data.issuedAt === undefined) && (missing0 = "issuedAt"))) || ((data.providerId === undefined) && (missing0 = "providerId"))) || ((data.consumerId === undefined) && (missing0 = "consumerId"))) || ((data.providerPid === undefined) && (missing0 = "providerPid"))) || ((data.receipt === undefined) && (missing0 = "receipt"))) || ((data.outcome === undefined) && (missing0 = "outcome"))){
validate39.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
const _errs1 = errors;
for(const key0 in data){
if(!(func1.call(schema61.properties, key0))){
validate39.errors = [{instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs1 === errors){
if(data.type !== undefined){
let data0 = data.type;
const _errs2 = errors;
if(typeof data0 !== "string"){
validate39.errors = [{instancePath:instancePath+"/type",schemaPath:"#/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(data0 === "waybill-outcome/1")){
validate39.errors = [{instancePath:instancePath+"/type",schemaPath:"#/properties/type/enum",keyword:"enum",params:{allowedValues: schema61.properties.type.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs2 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.issuedAt !== undefined){
const _errs4 = errors;
if(errors === _errs4){
if(errors === _errs4){
if(!(typeof data.issuedAt === "string")){
validate39.errors = [{instancePath:instancePath+"/issuedAt",schemaPath:"#/properties/issuedAt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.clockDoubt !== undefined){
const _errs6 = errors;
if(typeof data.clockDoubt !== "string"){
validate39.errors = [{instancePath:instancePath+"/clockDoubt",schemaPath:"#/components/schemas/ClockDoubt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs6 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.providerId !== undefined){
const _errs9 = errors;
if(typeof data.providerId !== "string"){
validate39.errors = [{instancePath:instancePath+"/providerId",schemaPath:"#/properties/providerId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs9 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.consumerId !== undefined){
const _errs11 = errors;
if(typeof data.consumerId !== "string"){
validate39.errors = [{instancePath:instancePath+"/consumerId",schemaPath:"#/properties/consumerId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs11 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.providerPid !== undefined){
const _errs13 = errors;
if(typeof data.providerPid !== "string"){
validate39.errors = [{instancePath:instancePath+"/providerPid",schemaPath:"#/properties/providerPid/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs13 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.receipt !== undefined){
let data6 = data.receipt;
const _errs15 = errors;
const _errs16 = errors;
if(errors === _errs16){
if(typeof data6 === "string"){
if(!pattern4.test(data6)){
validate39.errors = [{instancePath:instancePath+"/receipt",schemaPath:"#/components/schemas/DocId/pattern",keyword:"pattern",params:{pattern: "^Qm[1-9A-HJ-NP-Za-km-z]{44}$"},message:"must match pattern \""+"^Qm[1-9A-HJ-NP-Za-km-z]{44}$"+"\""}];
return false;
}
}
else {
validate39.errors = [{instancePath:instancePath+"/receipt",schemaPath:"#/components/schemas/DocId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs15 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.outcome !== undefined){
let data7 = data.outcome;
const _errs18 = errors;
if(typeof data7 !== "string"){
validate39.errors = [{instancePath:instancePath+"/outcome",schemaPath:"#/components/schemas/Outcome/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(((data7 === "confirmed") || (data7 === "disputed")) || (data7 === "unanswered"))){
validate39.errors = [{instancePath:instancePath+"/outcome",schemaPath:"#/components/schemas/Outcome/enum",keyword:"enum",params:{allowedValues: schema64.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs18 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.confirmation !== undefined){
const _errs21 = errors;
if(typeof data.confirmation !== "string"){
validate39.errors = [{instancePath:instancePath+"/confirmation",schemaPath:"#/properties/confirmation/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs21 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.key !== undefined){
let data9 = data.key;
const _errs23 = errors;
if(errors === _errs23){
if(data9 && typeof data9 == "object" && !Array.isArray(data9)){
for(const key1 in data9){
const _errs26 = errors;
if(typeof data9[key1] !== "string"){
validate39.errors = [{instancePath:instancePath+"/key/" + key1.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/key/additionalProperties/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid4 = _errs26 === errors;
if(!valid4){
break;
}
}
}
else {
validate39.errors = [{instancePath:instancePath+"/key",schemaPath:"#/properties/key/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs23 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.keySource !== undefined){
let data11 = data.keySource;
const _errs28 = errors;
if(typeof data11 !== "string"){
validate39.errors = [{instancePath:instancePath+"/keySource",schemaPath:"#/properties/keySource/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(((data11 === "key-set") || (data11 === "did")) || (data11 === "message"))){
validate39.errors = [{instancePath:instancePath+"/keySource",schemaPath:"#/properties/keySource/enum",keyword:"enum",params:{allowedValues: schema61.properties.keySource.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs28 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
}
}
}
}
}
}
}
else {
validate39.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate39.errors = vErrors;
return errors === 0;
}
validate39.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};

export const fitsEvidenceBundle = validate40;
const schema65 = {"type":"object","description":"The evidence of one transfer (`/1`) or of an agreement's period (`/2`), as one party held it.","additionalProperties":false,"required":["type","parts"],"properties":{"type":{"type":"string","enum":["waybill-evidence/1","waybill-evidence/2"]},"parts":{"type":"object","description":"Files by name. Those that end in `.car` or `.tsr` are in Base64, and the others are text.","additionalProperties":{"type":"string"}}}};

function validate40(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate40.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((data.type === undefined) && (missing0 = "type")) || ((data.parts === undefined) && (missing0 = "parts"))){
validate40.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
const _errs1 = errors;
for(const key0 in data){
if(!((key0 === "type") || (key0 === "parts"))){
validate40.errors = [{instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs1 === errors){
if(data.type !== undefined){
let data0 = data.type;
const _errs2 = errors;
if(typeof data0 !== "string"){
validate40.errors = [{instancePath:instancePath+"/type",schemaPath:"#/properties/type/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!((data0 === "waybill-evidence/1") || (data0 === "waybill-evidence/2"))){
validate40.errors = [{instancePath:instancePath+"/type",schemaPath:"#/properties/type/enum",keyword:"enum",params:{allowedValues: schema65.properties.type.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs2 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.parts !== undefined){
let data1 = data.parts;
const _errs4 = errors;
if(errors === _errs4){
if(data1 && typeof data1 == "object" && !Array.isArray(data1)){
for(const key1 in data1){
const _errs7 = errors;
if(typeof data1[key1] !== "string"){
validate40.errors = [{instancePath:instancePath+"/parts/" + key1.replace(/~/g, "~0").replace(/\//g, "~1"),schemaPath:"#/properties/parts/additionalProperties/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid1 = _errs7 === errors;
if(!valid1){
break;
}
}
}
else {
validate40.errors = [{instancePath:instancePath+"/parts",schemaPath:"#/properties/parts/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
else {
validate40.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate40.errors = vErrors;
return errors === 0;
}
validate40.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};

export const fitsBundleScope = validate41;
const schema66 = {"type":"object","description":"What a bundle covers, by the word of the party that sealed it.","required":["madeAt","agreementId","receipts","omitted"],"properties":{"madeAt":{"type":"string","format":"date-time"},"agreementId":{"type":"string"},"earlierAgreements":{"type":"array","description":"The ids of the other agreements in a dataset's bundle.","items":{"type":"string"}},"period":{"$ref":"#/components/schemas/BundlePeriod"},"receipts":{"type":"integer","description":"How many the bundle holds."},"omitted":{"type":"array","description":"The receipts that others name as `previous`, and that the bundle does not hold.","items":{"$ref":"#/components/schemas/DocId"}}}};
const schema67 = {"type":"object","description":"By the time of delivery. `to` is exclusive, and either end can be open.","properties":{"from":{"type":"string","format":"date-time"},"to":{"type":"string","format":"date-time"}}};

function validate41(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate41.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((((data.madeAt === undefined) && (missing0 = "madeAt")) || ((data.agreementId === undefined) && (missing0 = "agreementId"))) || ((data.receipts === undefined) && (missing0 = "receipts"))) || ((data.omitted === undefined) && (missing0 = "omitted"))){
validate41.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
if(data.madeAt !== undefined){
const _errs1 = errors;
if(errors === _errs1){
if(errors === _errs1){
if(!(typeof data.madeAt === "string")){
validate41.errors = [{instancePath:instancePath+"/madeAt",schemaPath:"#/properties/madeAt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid0 = _errs1 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.agreementId !== undefined){
const _errs3 = errors;
if(typeof data.agreementId !== "string"){
validate41.errors = [{instancePath:instancePath+"/agreementId",schemaPath:"#/properties/agreementId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs3 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.earlierAgreements !== undefined){
let data2 = data.earlierAgreements;
const _errs5 = errors;
if(errors === _errs5){
if(Array.isArray(data2)){
var valid1 = true;
const len0 = data2.length;
for(let i0=0; i0<len0; i0++){
const _errs7 = errors;
if(typeof data2[i0] !== "string"){
validate41.errors = [{instancePath:instancePath+"/earlierAgreements/" + i0,schemaPath:"#/properties/earlierAgreements/items/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid1 = _errs7 === errors;
if(!valid1){
break;
}
}
}
else {
validate41.errors = [{instancePath:instancePath+"/earlierAgreements",schemaPath:"#/properties/earlierAgreements/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs5 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.period !== undefined){
let data4 = data.period;
const _errs9 = errors;
const _errs10 = errors;
if(errors === _errs10){
if(data4 && typeof data4 == "object" && !Array.isArray(data4)){
if(data4.from !== undefined){
const _errs12 = errors;
if(errors === _errs12){
if(errors === _errs12){
if(!(typeof data4.from === "string")){
validate41.errors = [{instancePath:instancePath+"/period/from",schemaPath:"#/components/schemas/BundlePeriod/properties/from/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid3 = _errs12 === errors;
}
else {
var valid3 = true;
}
if(valid3){
if(data4.to !== undefined){
const _errs14 = errors;
if(errors === _errs14){
if(errors === _errs14){
if(!(typeof data4.to === "string")){
validate41.errors = [{instancePath:instancePath+"/period/to",schemaPath:"#/components/schemas/BundlePeriod/properties/to/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid3 = _errs14 === errors;
}
else {
var valid3 = true;
}
}
}
else {
validate41.errors = [{instancePath:instancePath+"/period",schemaPath:"#/components/schemas/BundlePeriod/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
var valid0 = _errs9 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.receipts !== undefined){
let data7 = data.receipts;
const _errs16 = errors;
if(!((typeof data7 == "number") && (!(data7 % 1) && !isNaN(data7)))){
validate41.errors = [{instancePath:instancePath+"/receipts",schemaPath:"#/properties/receipts/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid0 = _errs16 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.omitted !== undefined){
let data8 = data.omitted;
const _errs18 = errors;
if(errors === _errs18){
if(Array.isArray(data8)){
var valid4 = true;
const len1 = data8.length;
for(let i1=0; i1<len1; i1++){
let data9 = data8[i1];
const _errs20 = errors;
const _errs21 = errors;
if(errors === _errs21){
if(typeof data9 === "string"){
if(!pattern4.test(data9)){
validate41.errors = [{instancePath:instancePath+"/omitted/" + i1,schemaPath:"#/components/schemas/DocId/pattern",keyword:"pattern",params:{pattern: "^Qm[1-9A-HJ-NP-Za-km-z]{44}$"},message:"must match pattern \""+"^Qm[1-9A-HJ-NP-Za-km-z]{44}$"+"\""}];
return false;
}
}
else {
validate41.errors = [{instancePath:instancePath+"/omitted/" + i1,schemaPath:"#/components/schemas/DocId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid4 = _errs20 === errors;
if(!valid4){
break;
}
}
}
else {
validate41.errors = [{instancePath:instancePath+"/omitted",schemaPath:"#/properties/omitted/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs18 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
}
else {
validate41.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate41.errors = vErrors;
return errors === 0;
}
validate41.evaluated = {"props":{"madeAt":true,"agreementId":true,"earlierAgreements":true,"period":true,"receipts":true,"omitted":true},"dynamicProps":false,"dynamicItems":false};

export const fitsPartyCredentials = validate42;
const schema69 = {"type":"object","description":"The verifiable credentials of a transfer's parties, as JWTs.","additionalProperties":false,"required":["provider","consumer"],"properties":{"provider":{"type":"array","items":{"type":"string"}},"consumer":{"type":"array","items":{"type":"string"}}}};

function validate42(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate42.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((data.provider === undefined) && (missing0 = "provider")) || ((data.consumer === undefined) && (missing0 = "consumer"))){
validate42.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
const _errs1 = errors;
for(const key0 in data){
if(!((key0 === "provider") || (key0 === "consumer"))){
validate42.errors = [{instancePath,schemaPath:"#/additionalProperties",keyword:"additionalProperties",params:{additionalProperty: key0},message:"must NOT have additional properties"}];
return false;
break;
}
}
if(_errs1 === errors){
if(data.provider !== undefined){
let data0 = data.provider;
const _errs2 = errors;
if(errors === _errs2){
if(Array.isArray(data0)){
var valid1 = true;
const len0 = data0.length;
for(let i0=0; i0<len0; i0++){
const _errs4 = errors;
if(typeof data0[i0] !== "string"){
validate42.errors = [{instancePath:instancePath+"/provider/" + i0,schemaPath:"#/properties/provider/items/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid1 = _errs4 === errors;
if(!valid1){
break;
}
}
}
else {
validate42.errors = [{instancePath:instancePath+"/provider",schemaPath:"#/properties/provider/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs2 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.consumer !== undefined){
let data2 = data.consumer;
const _errs6 = errors;
if(errors === _errs6){
if(Array.isArray(data2)){
var valid2 = true;
const len1 = data2.length;
for(let i1=0; i1<len1; i1++){
const _errs8 = errors;
if(typeof data2[i1] !== "string"){
validate42.errors = [{instancePath:instancePath+"/consumer/" + i1,schemaPath:"#/properties/consumer/items/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid2 = _errs8 === errors;
if(!valid2){
break;
}
}
}
else {
validate42.errors = [{instancePath:instancePath+"/consumer",schemaPath:"#/properties/consumer/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs6 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
else {
validate42.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate42.errors = vErrors;
return errors === 0;
}
validate42.evaluated = {"props":true,"dynamicProps":false,"dynamicItems":false};

export const fitsGazettePage = validate44;
const schema71 = {"type":"object","required":["items","next"],"properties":{"items":{"type":"array","items":{"$ref":"#/components/schemas/Gazette"}},"next":{"$ref":"#/components/schemas/Next"}}};
const schema75 = {"type":["string","null"],"description":"The `cursor` of the next page, or null after the last."};
const schema72 = {"type":"object","required":["id","number","signedAt","stamp"],"properties":{"id":{"$ref":"#/components/schemas/DocId"},"number":{"type":"integer","description":"1 for the first."},"signedAt":{"type":"string","format":"date-time"},"stamp":{"type":"string","description":"Its OpenTimestamps stamp. `confirmed` means that a calendar has named a Bitcoin block.","enum":["none","pending","confirmed"]},"timeStampedAt":{"type":"string","format":"date-time","description":"The time in its stamp from an RFC 3161 authority."},"clockDoubt":{"$ref":"#/components/schemas/ClockDoubt"},"clockOverride":{"type":"string","description":"The operator's reason for signing it whatever the dates before it."}}};
const schema73 = {"type":"string","description":"A content address, as `ipfs add` prints it.","pattern":"^Qm[1-9A-HJ-NP-Za-km-z]{44}$","examples":["QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o"]};
const schema74 = {"type":"string","description":"Present when the node had reason to doubt its clock at the time, and says which."};

function validate45(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate45.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((((data.id === undefined) && (missing0 = "id")) || ((data.number === undefined) && (missing0 = "number"))) || ((data.signedAt === undefined) && (missing0 = "signedAt"))) || ((data.stamp === undefined) && (missing0 = "stamp"))){
validate45.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
if(data.id !== undefined){
let data0 = data.id;
const _errs1 = errors;
const _errs2 = errors;
if(errors === _errs2){
if(typeof data0 === "string"){
if(!pattern4.test(data0)){
validate45.errors = [{instancePath:instancePath+"/id",schemaPath:"#/components/schemas/DocId/pattern",keyword:"pattern",params:{pattern: "^Qm[1-9A-HJ-NP-Za-km-z]{44}$"},message:"must match pattern \""+"^Qm[1-9A-HJ-NP-Za-km-z]{44}$"+"\""}];
return false;
}
}
else {
validate45.errors = [{instancePath:instancePath+"/id",schemaPath:"#/components/schemas/DocId/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
var valid0 = _errs1 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.number !== undefined){
let data1 = data.number;
const _errs4 = errors;
if(!((typeof data1 == "number") && (!(data1 % 1) && !isNaN(data1)))){
validate45.errors = [{instancePath:instancePath+"/number",schemaPath:"#/properties/number/type",keyword:"type",params:{type: "integer"},message:"must be integer"}];
return false;
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.signedAt !== undefined){
const _errs6 = errors;
if(errors === _errs6){
if(errors === _errs6){
if(!(typeof data.signedAt === "string")){
validate45.errors = [{instancePath:instancePath+"/signedAt",schemaPath:"#/properties/signedAt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid0 = _errs6 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.stamp !== undefined){
let data3 = data.stamp;
const _errs8 = errors;
if(typeof data3 !== "string"){
validate45.errors = [{instancePath:instancePath+"/stamp",schemaPath:"#/properties/stamp/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
if(!(((data3 === "none") || (data3 === "pending")) || (data3 === "confirmed"))){
validate45.errors = [{instancePath:instancePath+"/stamp",schemaPath:"#/properties/stamp/enum",keyword:"enum",params:{allowedValues: schema72.properties.stamp.enum},message:"must be equal to one of the allowed values"}];
return false;
}
var valid0 = _errs8 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.timeStampedAt !== undefined){
const _errs10 = errors;
if(errors === _errs10){
if(errors === _errs10){
if(!(typeof data.timeStampedAt === "string")){
validate45.errors = [{instancePath:instancePath+"/timeStampedAt",schemaPath:"#/properties/timeStampedAt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
}
}
var valid0 = _errs10 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.clockDoubt !== undefined){
const _errs12 = errors;
if(typeof data.clockDoubt !== "string"){
validate45.errors = [{instancePath:instancePath+"/clockDoubt",schemaPath:"#/components/schemas/ClockDoubt/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs12 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.clockOverride !== undefined){
const _errs15 = errors;
if(typeof data.clockOverride !== "string"){
validate45.errors = [{instancePath:instancePath+"/clockOverride",schemaPath:"#/properties/clockOverride/type",keyword:"type",params:{type: "string"},message:"must be string"}];
return false;
}
var valid0 = _errs15 === errors;
}
else {
var valid0 = true;
}
}
}
}
}
}
}
}
}
else {
validate45.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate45.errors = vErrors;
return errors === 0;
}
validate45.evaluated = {"props":{"id":true,"number":true,"signedAt":true,"stamp":true,"timeStampedAt":true,"clockDoubt":true,"clockOverride":true},"dynamicProps":false,"dynamicItems":false};


function validate44(data, {instancePath="", parentData, parentDataProperty, rootData=data, dynamicAnchors={}}={}){
let vErrors = null;
let errors = 0;
const evaluated0 = validate44.evaluated;
if(evaluated0.dynamicProps){
evaluated0.props = undefined;
}
if(evaluated0.dynamicItems){
evaluated0.items = undefined;
}
if(errors === 0){
if(data && typeof data == "object" && !Array.isArray(data)){
let missing0;
if(((data.items === undefined) && (missing0 = "items")) || ((data.next === undefined) && (missing0 = "next"))){
validate44.errors = [{instancePath,schemaPath:"#/required",keyword:"required",params:{missingProperty: missing0},message:"must have required property '"+missing0+"'"}];
return false;
}
else {
if(data.items !== undefined){
let data0 = data.items;
const _errs1 = errors;
if(errors === _errs1){
if(Array.isArray(data0)){
var valid1 = true;
const len0 = data0.length;
for(let i0=0; i0<len0; i0++){
const _errs3 = errors;
if(!(validate45(data0[i0], {instancePath:instancePath+"/items/" + i0,parentData:data0,parentDataProperty:i0,rootData,dynamicAnchors}))){
vErrors = vErrors === null ? validate45.errors : vErrors.concat(validate45.errors);
errors = vErrors.length;
}
var valid1 = _errs3 === errors;
if(!valid1){
break;
}
}
}
else {
validate44.errors = [{instancePath:instancePath+"/items",schemaPath:"#/properties/items/type",keyword:"type",params:{type: "array"},message:"must be array"}];
return false;
}
}
var valid0 = _errs1 === errors;
}
else {
var valid0 = true;
}
if(valid0){
if(data.next !== undefined){
let data2 = data.next;
const _errs4 = errors;
if((typeof data2 !== "string") && (data2 !== null)){
validate44.errors = [{instancePath:instancePath+"/next",schemaPath:"#/components/schemas/Next/type",keyword:"type",params:{type: schema75.type},message:"must be string,null"}];
return false;
}
var valid0 = _errs4 === errors;
}
else {
var valid0 = true;
}
}
}
}
else {
validate44.errors = [{instancePath,schemaPath:"#/type",keyword:"type",params:{type: "object"},message:"must be object"}];
return false;
}
}
validate44.errors = vErrors;
return errors === 0;
}
validate44.evaluated = {"props":{"items":true,"next":true},"dynamicProps":false,"dynamicItems":false};
