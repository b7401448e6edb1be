package auth

// AddressProof is why an account's e-mail address is believed to be its holder's.
// The message "address_proof.<proof>" words it.
type AddressProof string

// The proofs.
const (
	Unproven   AddressProof = ""
	ByOperator AddressProof = "operator" // whoever runs the server made the account, or reset its password
	ByMail     AddressProof = "mail"     // its holder used a link that went to the mailbox alone
	ByProvider AddressProof = "provider" // the provider of single sign-on vouched for the address
)

// AddressProofs lists them all.
func AddressProofs() []AddressProof { return []AddressProof{Unproven, ByOperator, ByMail, ByProvider} }
