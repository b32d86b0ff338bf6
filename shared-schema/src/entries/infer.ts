// A schema from example documents.
export { Inexpressible } from '../infer/examples';
export { Inference, type InferredLanguage, type InferredSchema } from '../infer/inference';
