package syntax

// Catch runs rules, and returns the error of the [Failure] that ends them, if one does.
func Catch(rules func()) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case Failure:
			err = thrown.Err
		default:
			panic(thrown)
		}
	}()
	rules()
	return nil
}
