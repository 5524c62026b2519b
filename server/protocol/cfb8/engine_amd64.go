//go:build !purego

package cfb8

import "golang.org/x/sys/cpu"

func bestEngine() engine {
	switch x := &cpu.X86; {
	case !x.HasAES || !x.HasAVX:
		return portable
	case x.HasAVX512VAES && x.HasAVX512BW:
		return wide
	default:
		return narrow
	}
}

//go:noescape
func expandKey(keys *[roundKeys]block, secret *block)

//go:noescape
func encryptSerial(keys *[roundKeys]block, recent *block, data []byte)

//go:noescape
func encryptNarrow(l *lanes)

//go:noescape
func encryptWide(l *lanes)

//go:noescape
func decryptNarrow(keys *[roundKeys]block, window []byte)

//go:noescape
func decryptWide(keys *[roundKeys]block, window []byte)
