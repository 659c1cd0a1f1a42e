// Is imported before the command, and reports the process's peak memory when it ends.
process.on('exit', () => process.stderr.write(String(process.resourceUsage().maxRSS / 1024)))
