//go:build !amd64 || purego

package cfb8

const noAssembly = "cfb8: this build has only the portable engine"

func bestEngine() engine { return portable }

func expandKey(*[roundKeys]block, *block)             { panic(noAssembly) }
func encryptSerial(*[roundKeys]block, *block, []byte) { panic(noAssembly) }
func encryptNarrow(*lanes)                            { panic(noAssembly) }
func encryptWide(*lanes)                              { panic(noAssembly) }
func decryptNarrow(*[roundKeys]block, []byte)         { panic(noAssembly) }
func decryptWide(*[roundKeys]block, []byte)           { panic(noAssembly) }
