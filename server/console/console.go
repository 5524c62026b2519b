// Package console reads the owner's commands from standard input and prints
// the log. On a terminal it offers a prompt with history and completion; on a
// pipe it reads plain lines. It knows nothing of the game.
package console

import (
	"io"
	"os"
	"strings"
	"sync"

	"golang.org/x/term"
)

// Handlers connect a console to the server. All four are called on the
// console's own goroutine, one at a time; while one runs, no input is read.
type Handlers struct {
	// Run takes one line that is not blank.
	Run func(line string)
	// Complete lists what may replace line[start:].
	Complete func(line string) (start int, matches []string)
	// Secret reports whether a line must stay out of the history.
	Secret func(line string) bool
	// Interrupt answers Ctrl-C at the prompt, where it raises no signal.
	Interrupt func()
}

// Console is the server's standard input and output. It is safe for
// concurrent use.
type Console struct {
	// Paint, if it is set before the first Write, colours lines after they are escaped.
	Paint func(lines string) string

	in     io.Reader
	out    io.Writer
	output *output

	mu     sync.Mutex
	prompt *prompt // nil unless the terminal is in raw mode
	closed bool
}

// New returns a console that can be written to at once and reads nothing
// until Start. The caller must Close it.
func New(in io.Reader, out io.Writer) *Console {
	c := &Console{in: in, out: out}
	c.output = newOutput(c.show)
	return c
}

// Start reads commands in the background, with a prompt if both input and
// output are a terminal. The end of the input only ends the reading.
func (c *Console) Start(h Handlers) {
	run := h.Run
	h.Run = func(line string) {
		if line = strings.TrimSpace(line); line != "" && !c.isClosed() {
			run(line)
		}
	}
	in, out := terminalOf(c.in), terminalOf(c.out)
	if in != nil && out != nil {
		// A terminal that cannot be put in raw mode still reads plain lines.
		if p, err := openPrompt(in, out, h, c); err == nil {
			c.mu.Lock()
			c.prompt = p
			c.mu.Unlock()
			go p.serve()
			return
		}
	}
	go readLines(c.in, h.Run, c)
}

// Write prints whole lines, above the prompt if there is one, with control
// characters spelled out. It never waits for the reader of the output.
func (c *Console) Write(p []byte) (int, error) {
	lines := escape(string(p))
	if c.Paint != nil {
		lines = c.Paint(lines)
	}
	c.output.add(lines)
	return len(p), nil
}

// Reveal prints a line only if a person at a terminal reads it, and reports whether it did.
func (c *Console) Reveal(line string) bool {
	if c.currentPrompt() == nil {
		return false
	}
	c.output.add(escape(line + "\n"))
	return true
}

// Close prints what is still waiting and restores the terminal. A read that is
// under way cannot be cancelled, but its line is not run.
func (c *Console) Close() error {
	c.mu.Lock()
	already := c.closed
	c.closed = true
	c.mu.Unlock()
	if already {
		return nil
	}
	flushed := c.output.close()
	p := c.currentPrompt()
	if p == nil {
		return nil
	}
	if flushed {
		p.erase()
	}
	return p.restore()
}

func (c *Console) show(lines []byte) {
	if p := c.currentPrompt(); p != nil {
		p.print(lines)
		return
	}
	_, _ = c.out.Write(lines) // There is nowhere left to report a failure.
}

func (c *Console) currentPrompt() *prompt {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.prompt
}

func (c *Console) isClosed() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.closed
}

// terminalOf returns the file behind stream if it is a terminal.
func terminalOf(stream any) *os.File {
	if f, ok := stream.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		return f
	}
	return nil
}
