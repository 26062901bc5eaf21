import { randomUUID } from 'node:crypto';
import { CreateBucketCommand, S3Client } from '@aws-sdk/client-s3';

const [accessKeyId, secretAccessKey] = ['test', 'test-secret'];

/** A new bucket at TEST_S3_URL, and the settings that lead a node to it. */
export async function createBucket() {
  const [endpoint, Bucket] = [process.env.TEST_S3_URL, `waybill-${randomUUID()}`];
  const client = new S3Client({
    endpoint,
    forcePathStyle: true,
    region: 'us-east-1',
    credentials: { accessKeyId, secretAccessKey },
  });
  await client.send(new CreateBucketCommand({ Bucket }));
  const env = {
    WAYBILL_OBJECT_STORE_URL: `s3://${Bucket}/some/prefix`,
    AWS_ENDPOINT_URL: endpoint,
    AWS_ACCESS_KEY_ID: accessKeyId,
    AWS_SECRET_ACCESS_KEY: secretAccessKey,
  };
  return { client, Bucket, env };
}
