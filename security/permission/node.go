package permission

import (
	"strings"

	"bastion/world/text"
)

// TwoFactorRequired is a duty, not a right: its holder must use two-factor codes.
const TwoFactorRequired = "bastion.twofactor.required"

const (
	// everything is the node above all others.
	everything = "*"
	// playerNode holds the everyday commands, and no admin action.
	playerNode = "bastion.player"

	maxNodeLength  = 128
	maxGroupLength = 32
)

// ParseNode checks a typed node and returns the form in which it is kept:
// lower case, under bastion rather than nexusprism or nocheatplus, and without
// a final ".*", which means the same as the node itself.
func ParseNode(typed string) (string, error) {
	if len(typed) > maxNodeLength {
		return "", text.Errorf("a permission node has at most %d characters", maxNodeLength)
	}
	node := canonical(typed)
	if node == everything {
		return node, nil
	}
	if strings.HasPrefix(node, "-") {
		return "", text.Errorf("%q is not a permission node: to deny a node, set it to false without the minus sign", typed)
	}
	for part := range strings.SplitSeq(node, ".") {
		if !isWord(part) {
			return "", text.Errorf("%q is not a permission node: expected words joined by dots, such as bastion.command.tp", typed)
		}
	}
	return node, nil
}

func canonical(node string) string {
	node = strings.TrimSuffix(strings.ToLower(node), ".*")
	if root, _, _ := strings.Cut(node, "."); root == "nexusprism" || root == "nocheatplus" {
		node = "bastion" + node[len(root):]
	}
	for _, pair := range secondSpellings {
		if rest, ok := strings.CutPrefix(node, pair[0]); ok && (rest == "" || rest[0] == '.') {
			return pair[1] + rest
		}
	}
	return node
}

// secondSpellings pair a node as NoCheatPlus also wrote it with the form that is kept.
var secondSpellings = [...][2]string{
	{"bastion.checks.moving.morepacketsvehicule", "bastion.checks.moving.morepacketsvehicle"},
	{"bastion.checks.blockplace.fastsign", "bastion.checks.blockplace.autosign"},
	{"bastion.mods.zombe.noclip", "bastion.mods.zombe.xray"},
}

// explicitOnly reports whether only a grant of the node itself gives it.
// Otherwise a bypass, or being an operator, would also mute a check's log or demand codes.
func explicitOnly(node string) bool {
	return node == TwoFactorRequired || strings.HasSuffix(node, ".silent") && strings.HasPrefix(node, "bastion.checks.")
}

// isWord reports whether s is lower-case letters, digits, "_" and "-".
func isWord(s string) bool {
	return s != "" && strings.Trim(s, "abcdefghijklmnopqrstuvwxyz0123456789_-") == ""
}

// above returns the node that directly covers node, and "" above the top.
func above(node string) string {
	if dot := strings.LastIndexByte(node, '.'); dot > 0 {
		return node[:dot]
	}
	if node == everything {
		return ""
	}
	return everything
}

func isPlayerNode(node string) bool {
	return node == playerNode || strings.HasPrefix(node, playerNode+".")
}

// grantedApart reports whether a node is a greater right than the one directly
// above it, whose grant therefore does not cover it.
func grantedApart(node string) bool {
	return node == "bastion.staff.vanish.others" || node == "bastion.staff.vanish.see" || node == "bastion.staff.invsee.edit"
}
