package staff

import (
	"cmp"
	"crypto/rand"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"bastion/security/store"
)

const (
	tokenKind        = "api-token"
	tokenPrefix      = "bastion_"
	tokensPerAccount = 8
)

// Token describes an API token. Its secret is not kept.
type Token struct {
	Account, Label string
	Made           time.Time
	// Fault says why the token is refused now, or is "".
	Fault string
}

// storedToken is kept under the hash of its secret.
type storedToken struct {
	stamp
	Label string `json:"label"`
	key   string
}

func tokenKey(secret string) string {
	sum := hash(secret)
	return hex.EncodeToString(sum[:])
}

// MakeToken returns the secret of a new token that acts as an account.
func (s *Service) MakeToken(name, label string) (string, error) {
	now, err := s.stampOf(name)
	if err != nil {
		return "", err
	}
	s.editingTokens.Lock()
	defer s.editingTokens.Unlock()
	switch own, err := s.storedTokens(name); {
	case err != nil:
		return "", err
	case slices.ContainsFunc(own, labelled(label)):
		return "", Failure(ErrRefused, fmt.Sprintf("%s already has a token called %s.", now.Account, label))
	case len(own) >= tokensPerAccount:
		return "", Failure(ErrRefused, fmt.Sprintf("An account may have %d tokens. Revoke one first.", tokensPerAccount))
	}
	secret := tokenPrefix + rand.Text()
	body, err := json.Marshal(storedToken{stamp: now, Label: label})
	if err == nil {
		err = s.deps.Store.PutDocument(store.Document{Kind: tokenKind, Key: tokenKey(secret), Body: body})
	}
	if err != nil {
		return "", s.unavailable(err)
	}
	return secret, nil
}

// Tokens lists an account's tokens, or everybody's for the empty name.
func (s *Service) Tokens(name string) ([]Token, error) {
	stored, err := s.storedTokens(name)
	tokens := make([]Token, len(stored))
	for i, t := range stored {
		tokens[i] = Token{Account: t.Account, Label: t.Label, Made: t.At}
		if _, err := s.admit(t.stamp); err != nil {
			tokens[i].Fault = err.Error()
		}
	}
	return tokens, err
}

// RevokeToken deletes one of an account's tokens.
func (s *Service) RevokeToken(name, label string) error {
	own, err := s.storedTokens(name)
	if err != nil {
		return err
	}
	i := slices.IndexFunc(own, labelled(label))
	if i < 0 {
		return Failure(ErrNotFound, fmt.Sprintf("%s has no token called %s.", name, label))
	}
	if err := s.deps.Store.DeleteDocument(tokenKind, own[i].key); err != nil {
		return s.unavailable(err)
	}
	return nil
}

// Bearer returns the account that a token acts as.
func (s *Service) Bearer(secret string) (Account, error) {
	unknown := Failure(ErrSignedOut, "Send a token from /apitoken as a bearer token.")
	if !strings.HasPrefix(secret, tokenPrefix) {
		return Account{}, unknown
	}
	body, err := s.deps.Store.Document(tokenKind, tokenKey(secret))
	if errors.Is(err, store.ErrNotFound) {
		return Account{}, unknown
	}
	var token storedToken
	if err = cmp.Or(err, json.Unmarshal(body, &token)); err != nil {
		return Account{}, s.unavailable(err)
	}
	return s.admit(token.stamp)
}

func labelled(label string) func(storedToken) bool {
	return func(t storedToken) bool { return strings.EqualFold(t.Label, label) }
}

func (s *Service) storedTokens(name string) (tokens []storedToken, _ error) {
	documents, err := s.deps.Store.Documents(tokenKind)
	if err != nil {
		return nil, s.unavailable(err)
	}
	for _, document := range documents {
		token := storedToken{key: document.Key}
		if err := json.Unmarshal(document.Body, &token); err != nil {
			return nil, s.unavailable(err)
		}
		if name == "" || store.Key(token.Account) == store.Key(name) {
			tokens = append(tokens, token)
		}
	}
	slices.SortFunc(tokens, func(a, b storedToken) int {
		return cmp.Or(cmp.Compare(a.Account, b.Account), cmp.Compare(a.Label, b.Label))
	})
	return tokens, nil
}
