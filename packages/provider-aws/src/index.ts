export { type SecretsManagerOptions, secretsManager } from './secrets-manager.js'
export { type SsmOptions, ssm } from './ssm.js'
