// Allocation: binary trees are built, measured and freed, node by node.
import std::io;

struct Node { Node* left; Node* right; }

fn Node* grow(int depth)
{
	Node* node = mem::new(Node);
	if (depth > 0)
	{
		node.left = grow(depth - 1);
		node.right = grow(depth - 1);
	}
	return node;
}

fn int count(Node* node) => node ? 1 + count(node.left) + count(node.right) : 0;

fn void release(Node* node)
{
	if (!node) return;
	release(node.left);
	release(node.right);
	free(node);
}

fn void main()
{
	int total;
	for (int round = 0; round < 600; round++)
	{
		Node* tree = grow(4 + round % 12);
		total += count(tree);
		release(tree);
	}
	io::printn(total);
}
