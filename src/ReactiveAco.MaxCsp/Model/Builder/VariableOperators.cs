namespace ReactiveAco.MaxCsp;

/// <summary>
/// Lets an integer variable stand in an <see cref="IntExpression"/>. Between two variables <c>==</c> compares the objects,
/// so write <c>x.Is(y)</c>.
/// </summary>
public static class VariableOperators
{
    extension(Variable<int>)
    {
        /// <summary>The negative.</summary>
        public static IntExpression operator -(Variable<int> operand) => -(IntExpression)operand;

        /// <summary>The sum.</summary>
        public static IntExpression operator +(Variable<int> left, IntExpression right) => (IntExpression)left + right;

        /// <summary>The sum.</summary>
        public static IntExpression operator +(long left, Variable<int> right) => left + (IntExpression)right;

        /// <summary>The difference.</summary>
        public static IntExpression operator -(Variable<int> left, IntExpression right) => (IntExpression)left - right;

        /// <summary>The difference.</summary>
        public static IntExpression operator -(long left, Variable<int> right) => left - (IntExpression)right;

        /// <summary>The product.</summary>
        public static IntExpression operator *(Variable<int> left, IntExpression right) => (IntExpression)left * right;

        /// <summary>The product.</summary>
        public static IntExpression operator *(long left, Variable<int> right) => left * (IntExpression)right;

        /// <summary>The quotient, rounded toward zero.</summary>
        public static IntExpression operator /(Variable<int> left, IntExpression right) => (IntExpression)left / right;

        /// <summary>The quotient, rounded toward zero.</summary>
        public static IntExpression operator /(long left, Variable<int> right) => left / (IntExpression)right;

        /// <summary>The remainder, with the sign of the left side.</summary>
        public static IntExpression operator %(Variable<int> left, IntExpression right) => (IntExpression)left % right;

        /// <summary>The remainder, with the sign of the left side.</summary>
        public static IntExpression operator %(long left, Variable<int> right) => left % (IntExpression)right;

        /// <summary>Whether the left side is less.</summary>
        public static BoolExpression operator <(Variable<int> left, IntExpression right) => (IntExpression)left < right;

        /// <summary>Whether the left side is less.</summary>
        public static BoolExpression operator <(long left, Variable<int> right) => left < (IntExpression)right;

        /// <summary>Whether the left side is less or equal.</summary>
        public static BoolExpression operator <=(Variable<int> left, IntExpression right) => (IntExpression)left <= right;

        /// <summary>Whether the left side is less or equal.</summary>
        public static BoolExpression operator <=(long left, Variable<int> right) => left <= (IntExpression)right;

        /// <summary>Whether the left side is greater.</summary>
        public static BoolExpression operator >(Variable<int> left, IntExpression right) => (IntExpression)left > right;

        /// <summary>Whether the left side is greater.</summary>
        public static BoolExpression operator >(long left, Variable<int> right) => left > (IntExpression)right;

        /// <summary>Whether the left side is greater or equal.</summary>
        public static BoolExpression operator >=(Variable<int> left, IntExpression right) => (IntExpression)left >= right;

        /// <summary>Whether the left side is greater or equal.</summary>
        public static BoolExpression operator >=(long left, Variable<int> right) => left >= (IntExpression)right;

        /// <summary>Whether the two have the same value.</summary>
        public static BoolExpression operator ==(Variable<int> left, long right) => (IntExpression)left == right;

        /// <summary>Whether the two have the same value.</summary>
        public static BoolExpression operator ==(long left, Variable<int> right) => left == (IntExpression)right;

        /// <summary>Whether the two have different values.</summary>
        public static BoolExpression operator !=(Variable<int> left, long right) => (IntExpression)left != right;

        /// <summary>Whether the two have different values.</summary>
        public static BoolExpression operator !=(long left, Variable<int> right) => left != (IntExpression)right;
    }
}
