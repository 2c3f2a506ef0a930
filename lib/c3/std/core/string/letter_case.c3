<* Changes of case touch ASCII letters only. *>
module std::core::string;

fn void String.convert_to_lower(self)
{
	foreach (&c : self) *c = ascii::to_lower(*c);
}

fn void String.convert_to_upper(self)
{
	foreach (&c : self) *c = ascii::to_upper(*c);
}

fn String String.to_lower_copy(self, Allocator allocator)
{
	String copy = self.copy(allocator);
	copy.convert_to_lower();
	return copy;
}

fn String String.to_upper_copy(self, Allocator allocator)
{
	String copy = self.copy(allocator);
	copy.convert_to_upper();
	return copy;
}

fn String String.to_lower_tcopy(self) => self.to_lower_copy(tmem);
fn String String.to_upper_tcopy(self) => self.to_upper_copy(tmem);

fn String String.capitalize_copy(self, Allocator allocator)
{
	String copy = self.copy(allocator);
	if (copy.len) copy[0] = ascii::to_upper(copy[0]);
	return copy;
}

<* Turns `two_words` into `TwoWords` where it is. *>
fn void String.convert_snake_to_pascal(&self)
{
	String text = *self;
	usz len = 0;
	bool starts_word = true;
	foreach (c : text)
	{
		if (c != '_') text[len++] = starts_word ? ascii::to_upper(c) : c;
		starts_word = c == '_';
	}
	*self = text[:len];
}

fn String String.snake_to_pascal_copy(self, Allocator allocator)
{
	String copy = self.copy(allocator);
	copy.convert_snake_to_pascal();
	copy.ptr[copy.len] = 0;
	return copy;
}

<* Turns `TwoWords` into `two_words`, and `HTTPServer` into `http_server`. *>
fn String String.pascal_to_snake_copy(self, Allocator allocator)
{
	usz len = self.len;
	for (usz i = 0; i < self.len; i++) len += (usz)starts_later_word(self, i);
	String snake = allocate(allocator, len);
	len = 0;
	foreach (i, c : self)
	{
		if (starts_later_word(self, i)) snake[len++] = '_';
		snake[len++] = ascii::to_lower(c);
	}
	return snake;
}

fn bool starts_later_word(String text, usz index) @local
{
	if (!index || !text[index].is_upper()) return false;
	char before = text[index - 1];
	return before.is_lower() || before.is_digit() || (index + 1 < text.len && text[index + 1].is_lower());
}
