import mysql from 'mysql2/promise';

/** Runs SQL on a server of the tests' own, whose RSA key can be taken on trust. */
export async function queryServer(uri, sql) {
  const connection = await mysql.createConnection({ uri, multipleStatements: true, allowPublicKeyRetrieval: true });
  return (await connection.query(sql).finally(() => connection.end()))[0];
}
