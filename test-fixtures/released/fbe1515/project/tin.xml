<!DOCTYPE tin PUBLIC "-//Example//Tin" "tin.dtd">
<tin><lid/></tin>
