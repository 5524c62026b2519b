import { readFile } from 'node:fs/promises'

// Runs a console command that makes a link or a token, and returns that from the file which the answer names.
export async function consoleSecret(server, line) {
  const answer = await server.run(line)
  const [, path] = answer.match(/is in (.+?\.txt)/) ?? []
  if (!path) throw new Error(`${line} gave no secret: ${answer}`)
  return (await readFile(path, 'utf8')).trim()
}
