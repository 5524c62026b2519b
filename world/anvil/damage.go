package anvil

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"log/slog"
	"path"
	"sync"

	"bastion/world/anvil/disk"
	"bastion/world/anvil/journal"
)

// ErrDamaged reports a chunk or file that is there but cannot be used.
var ErrDamaged = errors.New("damaged")

const damageAdvice = "to get back what it held, stop the server and restore that file in the world's folder from a backup"

// maxUnknownNames bounds the warnings about unknown blocks and biomes.
const maxUnknownNames = 256

// damageReports tells the owner once about each thing that cannot be read, and
// keeps it from being lost.
type damageReports struct {
	folder disk.Folder // nil to make no copies
	log    *slog.Logger

	mu      sync.Mutex
	copies  map[string]bool
	chunks  map[journal.Key]bool
	unknown map[string]bool
}

func newDamageReports(folder disk.Folder, log *slog.Logger) *damageReports {
	return &damageReports{
		folder:  folder,
		log:     log,
		copies:  map[string]bool{},
		chunks:  map[journal.Key]bool{},
		unknown: map[string]bool{},
	}
}

// setAside logs damage and copies its bytes. The copy is named after its
// checksum, so a restart adds no other and new damage replaces none.
func (d *damageReports) setAside(name string, stored []byte, cause error) error {
	unpadded := bytes.TrimRight(stored, "\x00") // A region's last sector gains padding when the file grows.
	copyName := fmt.Sprintf("%s/%s.%08x", damagedDir, name, crc32.ChecksumIEEE(unpadded))
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.folder == nil || d.copies[copyName] {
		return nil
	}
	err := disk.WriteFile(d.folder, copyName, stored)
	if err == nil {
		err = disk.SyncParents(d.folder, []string{path.Dir(copyName)})
	}
	if err != nil {
		d.log.Error("damaged world data", "cause", cause, "copy_error", err)
		return err
	}
	d.copies[copyName] = true
	d.log.Error("damaged world data", "cause", cause, "copy", copyName, "advice", damageAdvice)
	return nil
}

// markChunk records whether a chunk was damaged when it was last read.
func (d *damageReports) markChunk(key journal.Key, damaged bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if damaged {
		d.chunks[key] = true
	} else {
		delete(d.chunks, key)
	}
}

func (d *damageReports) hasChunk(key journal.Key) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.chunks[key]
}

// warnUnknown names a block or biome that is shown as something else.
func (d *damageReports) warnUnknown(name string, in journal.Key) {
	name = fmt.Sprintf("%.100s", name)
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.unknown[name] || len(d.unknown) == maxUnknownNames {
		return
	}
	d.unknown[name] = true
	d.log.Warn("unknown block state or biome is kept, and shown as a stand-in", "name", name, "in", in.Name, "chunk", in.Pos)
}
