<* Building with the feature `OLD_MATRIX` makes the short names of matrices mean the row-major ones. *>
module std::math;

alias MatrixRM2 = MatrixRM2x2{double};
alias MatrixRM2f = MatrixRM2x2{float};
alias MatrixRM3 = MatrixRM3x3{double};
alias MatrixRM3f = MatrixRM3x3{float};
alias MatrixRM4 = MatrixRM4x4{double};
alias MatrixRM4f = MatrixRM4x4{float};

module std::math @if(!$feature(OLD_MATRIX));

alias Matrix2 = Matrix2x2{double};
alias Matrix2f = Matrix2x2{float};
alias Mat2 = Matrix2f;
alias MATRIX2_IDENTITY @builtin = matrix::IDENTITY2{double};
alias MATRIX2F_IDENTITY @builtin = matrix::IDENTITY2{float};
alias Matrix3 = Matrix3x3{double};
alias Matrix3f = Matrix3x3{float};
alias Mat3 = Matrix3f;
alias MATRIX3_IDENTITY @builtin = matrix::IDENTITY3{double};
alias MATRIX3F_IDENTITY @builtin = matrix::IDENTITY3{float};
alias Matrix4 = Matrix4x4{double};
alias Matrix4f = Matrix4x4{float};
alias Mat4 = Matrix4f;
alias MATRIX4_IDENTITY @builtin = matrix::IDENTITY4{double};
alias MATRIX4F_IDENTITY @builtin = matrix::IDENTITY4{float};
alias matrix4_ortho @builtin = matrix::ortho{double};
alias matrix4f_ortho @builtin = matrix::ortho{float};
alias matrix4_perspective @builtin = matrix::perspective{double};
alias matrix4f_perspective @builtin = matrix::perspective{float};
alias matrix4_look_at @builtin = matrix::look_at{double};
alias matrix4f_look_at @builtin = matrix::look_at{float};

module std::math @if($feature(OLD_MATRIX));

alias Matrix2 = MatrixRM2x2{double};
alias Matrix2f = MatrixRM2x2{float};
alias MATRIX2_IDENTITY @builtin = matrix::IDENTITY2_RM{double};
alias MATRIX2F_IDENTITY @builtin = matrix::IDENTITY2_RM{float};
alias Matrix3 = MatrixRM3x3{double};
alias Matrix3f = MatrixRM3x3{float};
alias MATRIX3_IDENTITY @builtin = matrix::IDENTITY3_RM{double};
alias MATRIX3F_IDENTITY @builtin = matrix::IDENTITY3_RM{float};
alias Matrix4 = MatrixRM4x4{double};
alias Matrix4f = MatrixRM4x4{float};
alias MATRIX4_IDENTITY @builtin = matrix::IDENTITY4_RM{double};
alias MATRIX4F_IDENTITY @builtin = matrix::IDENTITY4_RM{float};
alias matrix4_ortho @builtin = matrix::ortho_rm{double};
alias matrix4f_ortho @builtin = matrix::ortho_rm{float};
alias matrix4_perspective @builtin = matrix::perspective_rm{double};
alias matrix4f_perspective @builtin = matrix::perspective_rm{float};
alias matrix4_look_at @builtin = matrix::look_at_rm{double};
alias matrix4f_look_at @builtin = matrix::look_at_rm{float};
