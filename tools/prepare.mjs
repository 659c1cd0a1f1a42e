// npm runs this when it installs the repository from a git URL. It is plain JavaScript because it replaces node_modules.
import { execSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'

// pnpm runs it too, after every install, and there building is a separate step.
if (!process.env.npm_config_user_agent?.startsWith('pnpm') && !process.env.VARVE_PREPARING) {
  const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'))
  // The settings of the user's own npm command, such as --global or --omit, are not meant for this build.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|prefix|omit|location)$/i.test(name),
  )
  const env = { ...Object.fromEntries(inherited), VARVE_PREPARING: '1', CI: 'true', NODE_ENV: 'development' }
  rmSync('node_modules', { recursive: true, force: true })
  execSync(`npx -y ${packageManager} install --frozen-lockfile`, { stdio: 'inherit', env })
  execSync(`npx -y ${packageManager} build`, { stdio: 'inherit', env })
}
