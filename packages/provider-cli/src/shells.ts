/** How one shell asks for completions. */
interface Shell {
  script(program: string): string
  /** The lines to give the script, for the arguments that it passed. */
  reply(passed: readonly string[], complete: (words: readonly string[]) => string[]): string[]
}

function functionFor(program: string): string {
  return `_${program.replace(/\W/g, '_')}_complete`
}

/** Backslashes mean the same in all three shells. */
function escaped(word: string): string {
  return word.replace(/[^\w.,:=/@+\-\u0080-\uffff]/g, '\\$&')
}

/** The words of an unfinished line, without their quotes. */
function splitLine(line: string): { words: string[]; isInQuotes: boolean } {
  const words: string[] = []
  let word: string | undefined
  let quote: string | undefined
  for (let index = 0; index < line.length; index++) {
    const character = line.charAt(index)
    if (character === quote) quote = undefined
    else if (character === '\\' && quote !== "'") word = (word ?? '') + line.charAt(++index)
    else if (quote === undefined && /\s/.test(character)) {
      if (word !== undefined) words.push(word)
      word = undefined
    } else if (quote === undefined && (character === '"' || character === "'")) {
      quote = character
      word ??= ''
    } else word = (word ?? '') + character
  }
  return { words: [...words, word ?? ''], isInQuotes: quote !== undefined }
}

const bash: Shell = {
  script: (program) => `${functionFor(program)}() {
  local line
  COMPREPLY=()
  while IFS= read -r line; do
    COMPREPLY+=("$line")
  done < <("\${1/#\\~/$HOME}" completion bash -- "\${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
}
complete -o default -F ${functionFor(program)} ${escaped(program)}
`,
  // bash also breaks words at = and :, and replaces only the last piece. So it passes the line, and that piece.
  reply([line = '', piece = ''], complete) {
    const { words, isInQuotes } = splitLine(line)
    const replaced = isInQuotes ? piece : splitLine(piece).words.join(' ')
    const kept = (words.at(-1) ?? '').length - replaced.length
    const endings = complete(words.slice(1)).map((each) => each.slice(kept))
    return isInQuotes ? endings : endings.map(escaped)
  },
}

const zsh: Shell = {
  script: (program) => `${functionFor(program)}() {
  local -a found
  found=(\${(f)"$("\${words[1]/#\\~/$HOME}" completion zsh -- "\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}" 2>/dev/null)"})
  if (( \${#found} )); then
    compadd -a found
  else
    compset -P '-*='
    _files
  fi
}
compdef ${functionFor(program)} ${escaped(program)}
`,
  reply: (words, complete) => complete(words),
}

const fish: Shell = {
  script: (program) => `function ${functionFor(program)}
  set -l words (commandline -opc)
  set -l word (commandline -ct)
  set -l program (string replace -r '^~' $HOME -- $words[1])
  set -e words[1]
  type -q $program; or return 1
  set -g ${functionFor(program)}_found ($program completion fish -- $words "$word" 2>/dev/null)
  set -q ${functionFor(program)}_found[1]
end
complete -c ${escaped(program)} -f -n ${functionFor(program)} -a '$${functionFor(program)}_found'
`,
  // fish passes the last word with its quotes.
  reply: (words, complete) => complete([...words.slice(0, -1), splitLine(words.at(-1) ?? '').words.join(' ')]),
}

export const SHELLS: ReadonlyMap<string, Shell> = new Map([
  ['bash', bash],
  ['zsh', zsh],
  ['fish', fish],
])
