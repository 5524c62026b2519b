//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Only the first byte of each AES result is used. VPALIGNR $1 drops the oldest
// byte of a block and appends that one, in each 16 bytes of a register.

// NEXT_KEY turns the round key in X0 into the next, and stores it.
#define NEXT_KEY(constant, round) \
	VAESKEYGENASSIST $constant, X0, X1; \
	VPSHUFD $0xff, X1, X1; \
	VPSLLDQ $4, X0, X2; \
	VPXOR   X2, X0, X0; \
	VPSLLDQ $8, X0, X2; \
	VPXOR   X2, X0, X0; \
	VPXOR   X1, X0, X0; \
	VMOVDQU X0, (16*round)(AX)

// func expandKey(keys *[roundKeys]block, secret *block)
TEXT ·expandKey(SB), NOSPLIT, $0-16
	MOVQ    keys+0(FP), AX
	MOVQ    secret+8(FP), BX
	VMOVDQU (BX), X0
	VMOVDQU X0, (AX)
	NEXT_KEY(0x01, 1)
	NEXT_KEY(0x02, 2)
	NEXT_KEY(0x04, 3)
	NEXT_KEY(0x08, 4)
	NEXT_KEY(0x10, 5)
	NEXT_KEY(0x20, 6)
	NEXT_KEY(0x40, 7)
	NEXT_KEY(0x80, 8)
	NEXT_KEY(0x1b, 9)
	NEXT_KEY(0x36, 10)
	RET

// MIDDLE_ROUNDS expands ROUND for all rounds but the first and the last.
#define MIDDLE_ROUNDS(ROUND) \
	ROUND(1); ROUND(2); ROUND(3); ROUND(4); ROUND(5); ROUND(6); ROUND(7); ROUND(8); ROUND(9)

#define SERIAL_ROUND(round) VAESENC (16*round)(AX), X1, X1

// func encryptSerial(keys *[roundKeys]block, recent *block, data []byte)
TEXT ·encryptSerial(SB), NOSPLIT, $0-40
	MOVQ    keys+0(FP), AX
	MOVQ    recent+8(FP), BX
	MOVQ    data_base+16(FP), SI
	MOVQ    data_len+24(FP), CX
	VMOVDQU (BX), X0
	JMP     test

next:
	// The plaintext goes into the last round's key, where nothing waits for it.
	MOVBLZX     (SI), DX
	VMOVD       DX, X2
	VPXOR       160(AX), X2, X2
	VPXOR       (AX), X0, X1
	MIDDLE_ROUNDS(SERIAL_ROUND)
	VAESENCLAST X2, X1, X1
	VPALIGNR    $1, X0, X1, X0
	VPEXTRB     $0, X1, (SI)
	INCQ        SI

test:
	DECQ    CX
	JGE     next
	VMOVDQU X0, (BX)
	RET

// The rest is written once for both widths. EACH expands OP for eight working
// registers, with the number of each; A and B are spare, and WIDTH is in bytes.

#define KEYS(round, n) (lanes_keys+round*const_wideLanes*16+n*WIDTH)(AX)
#define RECENT(n) (lanes_recent+n*WIDTH)(AX)

#define LANE_FIRST(r, n, round) MOVE RECENT(n), r; XOR KEYS(round, n), r, r
#define LANE_MIDDLE(r, n, round) VAESENC KEYS(round, n), r, r
#define LANE_ROUND(round) EACH(LANE_MIDDLE, round)
#define LANE_LAST(r, n, round) \
	MOVE        (lanes_text+n*WIDTH)(AX)(CX*1), A; \
	XOR         KEYS(round, n), A, A; \
	VAESENCLAST A, r, r; \
	VPALIGNR    $1, RECENT(n), r, r; \
	MOVE        r, RECENT(n); \
	XOR         KEYS(0, n), r, r

// ENCRYPT takes each of the lanes at AX through the 16 bytes of its text.
#define ENCRYPT \
	XORL CX, CX; \
	EACH(LANE_FIRST, 0); \
next: \
	MIDDLE_ROUNDS(LANE_ROUND); \
	EACH(LANE_LAST, 10); \
	INCL CX; \
	CMPL CX, $16; \
	JB   next; \
	VZEROUPPER

#define WINDOW_FIRST(r, n, offset) XOR (offset+n)(SI)(CX*1), A, r
#define WINDOW_MIDDLE(r, n, key) VAESENC key, r, r
#define WINDOW_ROUND(round) SPREAD (16*round)(AX), A; EACH(WINDOW_MIDDLE, A)
#define WINDOW_LAST(r, n, key) VAESENCLAST key, r, r; VPALIGNR $1, B, r, B

// MASKS appends to each block of B the masks of eight bytes.
#define MASKS(offset) \
	SPREAD (AX), A; \
	EACH(WINDOW_FIRST, offset); \
	MIDDLE_ROUNDS(WINDOW_ROUND); \
	SPREAD 160(AX), A; \
	EACH(WINDOW_LAST, A)

// DECRYPT decrypts the CX bytes at SI, but for the first 16, with the keys at
// AX. It goes backwards, so as to overwrite only ciphertext that has been used.
#define DECRYPT \
	SUBQ $16, CX; \
	JMP  test; \
next: \
	MASKS(0); \
	MASKS(8); \
	XOR  16(SI)(CX*1), B, B; \
	MOVE B, 16(SI)(CX*1); \
test: \
	SUBQ $WIDTH, CX; \
	JGE  next; \
	VZEROUPPER

#define WIDTH 16
#define MOVE VMOVDQU
#define SPREAD VMOVDQU
#define XOR VPXOR
#define A X8
#define B X9
#define EACH(OP, x) OP(X0, 0, x); OP(X1, 1, x); OP(X2, 2, x); OP(X3, 3, x); OP(X4, 4, x); OP(X5, 5, x); OP(X6, 6, x); OP(X7, 7, x)

// func encryptNarrow(l *lanes)
TEXT ·encryptNarrow(SB), NOSPLIT, $0-8
	MOVQ l+0(FP), AX
	ENCRYPT
	RET

// func decryptNarrow(keys *[roundKeys]block, window []byte)
TEXT ·decryptNarrow(SB), NOSPLIT, $0-32
	MOVQ keys+0(FP), AX
	MOVQ window_base+8(FP), SI
	MOVQ window_len+16(FP), CX
	DECRYPT
	RET

#undef WIDTH
#undef MOVE
#undef SPREAD
#undef XOR
#undef A
#undef B
#undef EACH

#define WIDTH 64
#define MOVE VMOVDQU64
#define SPREAD VBROADCASTI32X4
#define XOR VPXORQ
#define A Z8
#define B Z9
#define EACH(OP, x) OP(Z0, 0, x); OP(Z1, 1, x); OP(Z2, 2, x); OP(Z3, 3, x); OP(Z4, 4, x); OP(Z5, 5, x); OP(Z6, 6, x); OP(Z7, 7, x)

// func encryptWide(l *lanes)
TEXT ·encryptWide(SB), NOSPLIT, $0-8
	MOVQ l+0(FP), AX
	ENCRYPT
	RET

// func decryptWide(keys *[roundKeys]block, window []byte)
TEXT ·decryptWide(SB), NOSPLIT, $0-32
	MOVQ keys+0(FP), AX
	MOVQ window_base+8(FP), SI
	MOVQ window_len+16(FP), CX
	DECRYPT
	RET
