// Builds the programs before the test files start, so that no two of them do it at once.
import { program } from './programs.js'

program('bastion')
program('bench')
program('loadbot')
program('mapreader')
program('regioncheck')
