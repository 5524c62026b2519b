package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"os/exec"
	"strings"
	"sync"
	"time"

	"bastion/internal/load"
)

// patience is how long a server may take over any one step.
const patience = 2 * time.Minute

// process is a server that listens on a loopback port: Bastion or its peer.
type process struct {
	cmd     *exec.Cmd
	input   io.WriteCloser
	address netip.AddrPort
	target  *load.Target

	mu      sync.Mutex
	log     []string
	changed chan struct{}
	ended   chan struct{}
}

// startProcess returns once the server has logged its address.
func startProcess(ctx context.Context, binary string, args ...string) (_ *process, err error) {
	p := &process{cmd: exec.CommandContext(ctx, binary, args...), changed: make(chan struct{}, 1), ended: make(chan struct{})}
	if p.input, err = p.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	out, err := p.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	p.cmd.Stderr = p.cmd.Stdout
	if err := p.cmd.Start(); err != nil {
		return nil, err
	}
	go p.collect(out)
	defer func() {
		if err != nil {
			p.kill()
		}
	}()
	rest, err := p.await(0, "listening address=", patience)
	if err != nil {
		return nil, err
	}
	address, _, _ := strings.Cut(rest, " ")
	if p.address, err = netip.ParseAddrPort(address); err != nil {
		return nil, err
	}
	p.target, err = load.NewTarget(p.address)
	return p, err
}

func (p *process) collect(out io.Reader) {
	defer close(p.ended)
	for lines := bufio.NewReader(out); ; {
		line, err := lines.ReadString('\n')
		if err != nil {
			_ = p.cmd.Wait() // The exit status stays in ProcessState.
			return
		}
		p.mu.Lock()
		p.log = append(p.log, strings.TrimSpace(line))
		p.mu.Unlock()
		select {
		case p.changed <- struct{}{}:
		default:
		}
	}
}

// lines returns the log so far.
func (p *process) lines() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.log
}

// await waits for a line at or after an index that holds marker, and returns what follows the marker.
func (p *process) await(from int, marker string, limit time.Duration) (string, error) {
	timeout := time.After(limit)
	for failure := error(nil); ; {
		lines := p.lines()
		for ; from < len(lines); from++ {
			if _, rest, found := strings.Cut(lines[from], marker); found {
				return rest, nil
			}
		}
		if failure != nil {
			return "", fmt.Errorf("%w without %q. Its last lines:\n%s", failure, marker, strings.Join(lines[max(0, from-10):], "\n"))
		}
		select {
		case <-p.changed:
		case <-p.ended:
			failure = errors.New("the server ended")
		case <-timeout:
			failure = fmt.Errorf("the server ran for %v", limit)
		}
	}
}

// ask types a line at the console, and awaits the answer that holds marker.
func (p *process) ask(line, marker string) (string, error) {
	from := len(p.lines())
	if _, err := fmt.Fprintln(p.input, line); err != nil {
		return "", err
	}
	return p.await(from, marker, patience)
}

func (p *process) kill() {
	_ = p.cmd.Process.Kill() // It may have ended already.
	<-p.ended
}

func (p *process) usage() (usage, error) { return usageOf(p.cmd.Process.Pid) }
