package main

import (
	"fmt"
	"os"
	"strings"
	"time"
)

// clockTick is the unit of CPU time in /proc, on every architecture that Go supports.
const clockTick = 10 * time.Millisecond

// usage is what the kernel says of a process.
type usage struct {
	// cpu is user and system time of all threads, since the start.
	cpu       time.Duration
	megabytes float64
	files     int
}

func usageOf(pid int) (usage, error) {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	if err != nil {
		return usage{}, err
	}
	u, err := parseStat(string(stat), os.Getpagesize())
	if err != nil {
		return usage{}, err
	}
	files, err := os.ReadDir(fmt.Sprintf("/proc/%d/fd", pid))
	u.files = len(files)
	return u, err
}

func parseStat(stat string, pageSize int) (usage, error) {
	// These count from the end of the program's name, which may hold spaces and brackets.
	const userField, systemField, residentField = 11, 12, 21
	fields := strings.Fields(stat[strings.LastIndexByte(stat, ')')+1:])
	if len(fields) <= residentField {
		return usage{}, fmt.Errorf("a process's stat has only %d fields", len(fields))
	}
	var user, system, pages int
	_, err := fmt.Sscan(fields[userField]+" "+fields[systemField]+" "+fields[residentField], &user, &system, &pages)
	return usage{cpu: time.Duration(user+system) * clockTick, megabytes: float64(pages) * float64(pageSize) / 1e6}, err
}
